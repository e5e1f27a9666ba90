package serve

import (
	"runtime"
	"time"
)

// The limits of a connection.
const (
	maxRequestBytes = 64 << 10 // of the headers with the address, and again of a form
	transferTime    = time.Minute
	idleTime        = 2 * time.Minute
)

// limits bound the work of requests. Package service bounds their answers.
type limits struct {
	// workers is the number of commands that run at once. The others wait, and that counts towards their time.
	workers int
	// answerTime is for most commands, and compileTime for those that compile.
	answerTime, compileTime time.Duration
}

func defaultLimits() limits {
	// There are more workers than processors, so that a few slow commands do not hold up the quick ones.
	return limits{workers: max(8, 2*runtime.GOMAXPROCS(0)), answerTime: 30 * time.Second, compileTime: 5 * time.Minute}
}

package watcher

import (
	"runtime"
	"strings"

	"github.com/fsnotify/fsnotify"
)

// A source is the system's file events, or a test's.
type source struct {
	notifier
	events   <-chan fsnotify.Event
	failures <-chan error
	// opensEntries tells that the system follows a folder by opening each of its entries, as kqueue does.
	opensEntries bool
}

// A notifier sends the events of the folders that it is given.
type notifier interface {
	Add(folder string) error
	Remove(folder string) error
	Close() error
}

func systemSource() (*source, error) {
	notify, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	isKqueue := runtime.GOOS == "darwin" || runtime.GOOS == "dragonfly" || strings.HasSuffix(runtime.GOOS, "bsd")
	return &source{notifier: notify, events: notify.Events, failures: notify.Errors, opensEntries: isKqueue}, nil
}

// forward passes events on until the source is closed. If there is no room for one, or the system lost some, it says
// so instead. It never waits, since on Windows a source that cannot send an event cannot add a folder either, and the
// watcher adds folders while it takes no events.
func (s *source) forward(events chan<- fsnotify.Event, lost chan<- struct{}) {
	noteLoss := func() {
		select {
		case lost <- struct{}{}:
		default:
		}
	}
	for {
		select {
		case event, isOpen := <-s.events:
			if !isOpen {
				return
			}
			select {
			case events <- event:
			default:
				noteLoss()
			}
		case _, isOpen := <-s.failures:
			if !isOpen {
				return
			}
			noteLoss()
		}
	}
}

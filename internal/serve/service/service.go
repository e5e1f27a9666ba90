// Package service answers the commands of GF's web service about one grammar. It knows their parameters and their JSON,
// and nothing of connections.
//
// One table has the commands, each with the parameters that it takes. Any other parameter is an error, so that no
// client gets the answer to a question that it did not ask.
package service

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/internal/suggest"
)

// A Question is one request.
type Question struct {
	Grammar    *catalog.Grammar
	Parameters url.Values
	// AcceptLanguage is the header of that name.
	AcceptLanguage string
}

// An Answer is the body of a response.
type Answer struct {
	ContentType string
	Body        []byte
}

// The types of content.
const (
	jsonType = "application/json; charset=utf-8"
	textType = "text/plain; charset=utf-8"
	htmlType = "text/html; charset=utf-8"
	svgType  = "image/svg+xml; charset=utf-8"
)

type command struct {
	// parameters has spaces between the names.
	parameters string
	// run gives an Answer, or a value to be written as JSON.
	run func(*request) (any, error)
	// compiles tells that its first answer takes as long as a build.
	compiles bool
}

const looks = " noleaves nodep nodefont leaffont nodecolor leafcolor nodeedgestyle leafedgestyle"

var commands = map[string]command{
	"grammar":        {run: (*request).describe},
	"browse":         {run: (*request).browse, parameters: "id format printnames"},
	"abstrjson":      {run: (*request).abstractJSON, parameters: "tree"},
	"download":       {run: (*request).download},
	"parse":          {run: (*request).parse, parameters: "input lexer limit jsontree"},
	"complete":       {run: (*request).complete, parameters: "input lexer limit"},
	"lookupmorpho":   {run: (*request).lookUp, parameters: "input"},
	"translate":      {run: (*request).translate, parameters: "input lexer unlexer limit jsontree"},
	"translategroup": {run: (*request).translateGroup, parameters: "input lexer unlexer limit"},
	"linearize":      {run: (*request).linearize, parameters: "tree unlexer"},
	"linearizeAll":   {run: (*request).linearizeAll, parameters: "tree unlexer"},
	"linearizeTable": {run: (*request).linearizeTable, parameters: "tree unlexer fid"},
	"random":         {run: (*request).random, parameters: "limit depth unlexer seed"},
	"generate":       {run: (*request).generate, parameters: "limit depth unlexer"},
	"abstrtree":      {run: (*request).drawAbstract, parameters: "tree format nofun nocat"},
	"parsetree":      {run: (*request).drawParse, parameters: "tree format nofun nocat" + looks},
	"alignment":      {run: (*request).drawAlignment, parameters: "tree format"},
	"deptree":        {run: (*request).drawDependencies, parameters: "tree format"},
	"speech":         {run: (*request).speech, compiles: true},
	"rulecounts":     {run: (*request).ruleCounts, compiles: true},
}

// everywhere has the parameters that any command takes. Clients send their languages and their category whether or not
// these matter, and add the last two only to get past caches.
const everywhere = "command from to cat random _"

// switchedOff are the switches of GF's that are not implemented. A client may still say that it does not want them.
var switchedOff = []string{"full", "trie"}

func (q Question) commandName() string {
	if name := q.Parameters.Get("command"); name != "" {
		return name
	}
	return "grammar"
}

// Compiles tells whether the answer may take as long as a build.
func (q Question) Compiles() bool { return commands[q.commandName()].compiles }

// Ask answers a question. Unless the context has ended, an error is a message for the client.
func Ask(ctx context.Context, q Question) (Answer, error) {
	name := q.commandName()
	c, ok := commands[name]
	if !ok {
		names := slices.Sorted(maps.Keys(commands))
		return Answer{}, fmt.Errorf("the command %q is not implemented; the commands are %s",
			name, strings.Join(names, ", "))
	}
	r := &request{ctx: ctx, Question: q}
	if err := r.checkNames(name, c); err != nil {
		return Answer{}, err
	}
	if err := r.readCommon(); err != nil {
		return Answer{}, err
	}

	result, err := c.run(r)
	if err != nil {
		return Answer{}, err
	}
	if answer, ok := result.(Answer); ok {
		return answer, nil
	}
	body, err := json.Marshal(result)
	return Answer{ContentType: jsonType, Body: body}, err
}

func (r *request) checkNames(commandName string, c command) error {
	known := strings.Fields(c.parameters + " " + everywhere)
	for _, name := range slices.Sorted(maps.Keys(r.Parameters)) {
		isOff := slices.Contains(switchedOff, name) && slices.Contains(falseWords, r.Parameters.Get(name))
		switch {
		case len(r.Parameters[name]) > 1:
			return fmt.Errorf("the parameter %q is given more than once", name)
		case !isOff && !slices.Contains(known, name):
			return fmt.Errorf("the parameter %q is not implemented for %s%s",
				name, commandName, suggest.Hint(name, slices.Values(known)))
		}
	}
	return nil
}

package browsertest

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/serve/servetest"
)

// A Tab shows one page. Any failure to drive it ends the test.
type Tab struct {
	tb      testing.TB
	browser *Browser
	session string
}

// Open shows a page until the test ends.
func (b *Browser) Open(tb testing.TB, address string) *Tab {
	t := &Tab{tb: tb, browser: b}
	var target struct{ TargetID string }
	t.call("Target.createTarget", object{"url": "about:blank"}, &target)
	var attached struct{ SessionID string }
	t.call("Target.attachToTarget", object{"targetId": target.TargetID, "flatten": true}, &attached)
	t.session = attached.SessionID
	tb.Cleanup(func() {
		if err := b.call("", "Target.closeTarget", object{"targetId": target.TargetID}, nil); err != nil {
			tb.Error(err)
		}
	})

	for _, domain := range []string{"Runtime", "Log", "Network"} {
		t.call(domain+".enable", object{}, nil)
	}
	t.call("Emulation.setFocusEmulationEnabled", object{"enabled": true}, nil)
	t.Resize(1100, 800)
	t.call("Page.navigate", object{"url": address}, nil)
	return t
}

func (t *Tab) call(method string, parameters object, result any) {
	t.tb.Helper()
	if err := t.browser.call(t.session, method, parameters, result); err != nil {
		t.tb.Fatal(err)
	}
}

// Value gives that of a JavaScript expression as a string, or else what it threw.
func (t *Tab) Value(expression string) string {
	var reply struct {
		Result struct{ Value, Description string }
	}
	parameters := object{"expression": "String(" + expression + ")"}
	if err := t.browser.call(t.session, "Runtime.evaluate", parameters, &reply); err != nil {
		return err.Error() // So it is while one page replaces another.
	}
	return reply.Result.Value + reply.Result.Description
}

// await gives the first value of an expression that passes a test.
func (t *Tab) await(expression, want string, passes func(string) bool) string {
	t.tb.Helper()
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		got := t.Value(expression)
		if passes(got) {
			return got
		}
		if time.Since(start) > servetest.Patience {
			t.tb.Fatalf("%s\n stays %q\n  want %q\nThe page says:\n%s\nIts errors: %q",
				expression, got, want, t.Value("document.body.innerText"), t.Errors())
		}
	}
}

// Await waits until an expression has a value.
func (t *Tab) Await(expression, want string) {
	t.tb.Helper()
	t.await(expression, want, func(got string) bool { return got == want })
}

// visible is the expression for those elements of a selector that are shown.
func visible(selector string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.getClientRects().length > 0)", selector)
}

// AwaitTexts waits until the elements of a selector that are shown have just these texts.
func (t *Tab) AwaitTexts(selector string, texts ...string) {
	t.tb.Helper()
	t.Await(visible(selector)+`.map(e => e.textContent).join(" | ")`, strings.Join(texts, " | "))
}

// AwaitPart waits until one of the elements of a selector that are shown has a piece of text.
func (t *Tab) AwaitPart(selector, part string) {
	t.tb.Helper()
	expression := visible(selector) + `.map(e => e.textContent).join(" | ")`
	t.await(expression, part, func(got string) bool { return strings.Contains(got, part) })
}

// Click waits for the first element of a selector that has a label, or any if that is "", and clicks it with the mouse.
// It also waits until no part of the page is busy, since that could move the element.
func (t *Tab) Click(selector, label string) {
	t.tb.Helper()
	expression := fmt.Sprintf(`(() => {
		if (document.querySelector("[aria-busy]")) return "the page is busy";
		const element = %s.find(e => %[2]q === "" || (e.textContent || e.value) === %[2]q);
		element.scrollIntoView({block: "center"});
		const box = element.getBoundingClientRect();
		return JSON.stringify([box.x + box.width / 2, box.y + box.height / 2]);
	})()`, visible(selector), label)
	var point [2]float64
	t.await(expression, "a place", func(got string) bool { return json.Unmarshal([]byte(got), &point) == nil })
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		event := object{"type": kind, "x": point[0], "y": point[1], "button": "left", "clickCount": 1}
		t.call("Input.dispatchMouseEvent", event, nil)
	}
}

// Type enters text where the focus is.
func (t *Tab) Type(text string) {
	t.tb.Helper()
	t.call("Input.insertText", object{"text": text}, nil)
}

var keyCodes = map[string]int{
	"Backspace": 8, "Tab": 9, "Enter": 13, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40,
}

// Press presses some keys in turn.
func (t *Tab) Press(keys ...string) {
	t.tb.Helper()
	for _, key := range keys {
		event := object{"type": "keyDown", "key": key, "code": key, "windowsVirtualKeyCode": keyCodes[key]}
		if key == "Enter" {
			event["text"] = "\r" // Without it, no button is pressed.
		}
		t.call("Input.dispatchKeyEvent", event, nil)
		event["type"] = "keyUp"
		t.call("Input.dispatchKeyEvent", event, nil)
	}
}

// Resize sets the size of the window.
func (t *Tab) Resize(width, height int) {
	t.tb.Helper()
	metrics := object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}
	t.call("Emulation.setDeviceMetricsOverride", metrics, nil)
}

// Prefer sets the colour scheme, which is "light" or "dark".
func (t *Tab) Prefer(scheme string) {
	t.tb.Helper()
	feature := object{"name": "prefers-color-scheme", "value": scheme}
	t.call("Emulation.setEmulatedMedia", object{"features": []object{feature}}, nil)
}

// Screenshot writes a PNG file of the window.
func (t *Tab) Screenshot(path string) {
	t.tb.Helper()
	var picture struct{ Data []byte }
	t.call("Page.captureScreenshot", object{}, &picture)
	if err := os.WriteFile(path, picture.Data, 0o666); err != nil {
		t.tb.Fatal(err)
	}
}

// Errors lists the exceptions that no script caught, and the breaches of the page's security policy.
func (t *Tab) Errors() []string {
	var found []string
	for _, event := range t.browser.events[t.session] {
		isBreach := event.Method == "Log.entryAdded" && strings.Contains(string(event.Params), `"source":"security"`)
		if isBreach || event.Method == "Runtime.exceptionThrown" {
			found = append(found, string(event.Params))
		}
	}
	return found
}

// Requests lists the addresses that the page has asked for.
func (t *Tab) Requests() []string {
	var addresses []string
	for _, event := range t.browser.events[t.session] {
		var sent struct{ Request struct{ URL string } }
		if event.Method == "Network.requestWillBeSent" && json.Unmarshal(event.Params, &sent) == nil {
			addresses = append(addresses, sent.Request.URL)
		}
	}
	return addresses
}

package main

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// watch runs before a page's own scripts. It notes whatever goes wrong, and gives the
// tests' own scripts some short names.
const watch = `window.faults = [];
addEventListener("error", (e) => faults.push(e.message || "cannot load " + (e.target.src || e.target.href)), true);
addEventListener("unhandledrejection", (e) => faults.push(String(e.reason)));
console.error = (...words) => faults.push(words.join(" "));
window.all = (selector, within = document) => [...within.querySelectorAll(selector)];
window.one = (selector, words = "") => all(selector, window.scope).find((e) => e.textContent.includes(words));
window.option = () => echarts.getInstanceByDom(one("[_echarts_instance_]")).getOption();`

// A browser is a tab of Chromium that can reach no host but this machine.
type browser struct {
	*testing.T
	ctx context.Context
}

func openBrowser(t *testing.T) browser {
	slow(t)
	chromium, err := exec.LookPath("chromium")
	if _, noNPM := exec.LookPath("npm"); err != nil || noNPM != nil {
		t.Skip("this needs chromium and npm on the PATH")
	}
	flags := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium), chromedp.DisableGPU,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		flags = append(flags, chromedp.NoSandbox)
	}
	ctx, stopProgram := chromedp.NewExecAllocator(context.Background(), flags...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() {
		closeTab()
		stopProgram()
	})
	b := browser{t, ctx}
	b.resize(1280)
	if _, err := chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: watch}); err != nil {
		t.Fatal(err)
	}
	return b
}

func await[T any](b browser, action chromedp.Action[T]) T {
	b.Helper()
	result, err := chromedp.Run(b.ctx, action)
	if err != nil {
		b.Fatal(err)
	}
	return result
}

func value[T any](b browser, script string) T {
	b.Helper()
	return await(b, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
}

// step runs a subtest in the same tab.
func (b browser) step(name string, test func(browser)) {
	b.Run(name, func(t *testing.T) { test(browser{t, b.ctx}) })
}

func (b browser) resize(width int64) { await(b, chromedp.EmulateViewport(width, 900)) }

func (b browser) prefer(scheme string) {
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		b.Fatal(err)
	}
}

func (b browser) openFile(file string) {
	b.Helper()
	b.open((&url.URL{Scheme: "file", Path: filepath.ToSlash(file)}).String())
}

func (b browser) open(address string) {
	b.Helper()
	await(b, chromedp.Navigate(address))
	b.expect(`faults.length > 0 || all(".bnp-figure:not([data-drawn=yes])").length === 0`)
}

// expect waits until a condition holds in the page.
func (b browser) expect(condition string, args ...any) {
	b.Helper()
	condition = fmt.Sprintf(condition, args...)
	for deadline := time.Now().Add(3 * time.Minute); ; time.Sleep(50 * time.Millisecond) {
		holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")")) // it fails while another page loads
		if err == nil && holds {
			return
		}
		if time.Now().After(deadline) {
			b.Fatalf("%s: %v\n%s", condition, err, value[string](b, `faults + "\n" + (window.scope ?? document.body).innerText.slice(0, 1500)`))
		}
	}
}

// within limits the script function "one" to the figure with these words in its caption.
func (b browser) within(caption string) {
	b.Helper()
	b.expect(`window.scope = all(".bnp-figure").find((f) => f.querySelector("figcaption").textContent.includes(%q))`, caption)
}

// click clicks with the pointer on the first element that has these words.
func (b browser) click(selector, words string) {
	b.Helper()
	b.expect(`one(%q, %q)`, selector, words)
	at := value[[2]float64](b, fmt.Sprintf(`(() => {
		const target = one(%q, %q);
		target.scrollIntoView({ block: "center", inline: "center" });
		const box = target.getBoundingClientRect();
		return [box.left + box.width / 2, box.top + box.height / 2];
	})()`, selector, words))
	await(b, chromedp.MouseClickXY(at[0], at[1]))
}

func (b browser) press(keys string) { await(b, chromedp.KeyEvent(keys)) }

// slide moves the figure's slider.
func (b browser) slide(to float64) {
	b.Helper()
	b.expect(`Object.assign(one("[type=range]"), { value: %g }).dispatchEvent(new Event("input"))`, to)
}

"""Drives a real rust-analyzer over LSP. RUST_ANALYZER names the program."""

import json
import os
import queue
import re
import shutil
import subprocess
import threading
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
PROJECT = CHECKOUT / "target/editor"
PRELUDE = """#![allow(unused)]
use bem::bem;
bem::define!(ui, naming = origin);
bem::define!(checked, stylesheet = "site.css");
bem!(@block card);
checked!(@block card as checked_card);
macro_rules! wrapped { (class = $call:expr) => { $call } }
#[derive(bem::Value)]
enum Size { Small }
#[derive(bem::Modifiers)]
struct Look { wide: bool }
struct Props { is_open: bool, size: Size, look: Look }
"""


class Editor:
    def __init__(self):
        self.process = subprocess.Popen(
            [os.environ.get("RUST_ANALYZER", "rust-analyzer")],
            cwd=PROJECT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
        )
        self.inbox, self.count, self.published = queue.Queue(), 0, []
        self.file = {"uri": (PROJECT / "src/lib.rs").as_uri()}
        threading.Thread(target=self.listen, daemon=True).start()
        self.ask("initialize", {
            "rootUri": PROJECT.as_uri(),
            "capabilities": {"experimental": {"serverStatusNotification": True}, "textDocument": {"diagnostic": {}}},
            "initializationOptions": {"checkOnSave": True, "cachePriming": {"enable": False}},
        })
        self.tell("initialized", {})
        while not self.inbox.get(timeout=300).get("params", {}).get("quiescent"):
            pass
        self.tell("textDocument/didOpen", {"textDocument": {**self.file, "languageId": "rust", "version": 0, "text": ""}})

    def listen(self):
        while header := self.process.stdout.readline():
            if header.startswith(b"Content-Length"):
                self.process.stdout.readline()
                message = json.loads(self.process.stdout.read(int(header.split(b":")[1])))
                if message.get("method") == "textDocument/publishDiagnostics":
                    if message["params"]["uri"] == self.file["uri"]:
                        self.published = message["params"]["diagnostics"]
                elif not ("method" in message and "id" in message):
                    self.inbox.put(message)

    def tell(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def ask(self, method, params):
        # The server rejects requests while it is loading.
        for _ in range(60):
            self.count += 1
            self.tell(method, params, id=self.count)
            while (reply := self.inbox.get(timeout=300)).get("id") != self.count:
                pass
            if reply.get("error", {}).get("code") not in (-32801, -32802):
                assert "result" in reply, reply
                return reply["result"]
            time.sleep(0.5)
        raise TimeoutError(method)

    def type(self, call, attribute=""):
        """Puts the call in a function, and returns the position of its `|`."""
        text = f"{PRELUDE}{attribute}\nfn view(p: Props, size: &str) {{\nlet _ = {call};\n}}\n"
        self.lines = text.replace("|", "").split("\n")
        self.count += 1
        change = {"textDocument": {**self.file, "version": self.count}, "contentChanges": [{"text": "\n".join(self.lines)}]}
        self.tell("textDocument/didChange", change)
        before = text.split("|")[0].split("\n")
        return {"textDocument": self.file, "position": {"line": len(before) - 1, "character": len(before[-1])}}

    def text_at(self, span):
        return self.lines[span["start"]["line"]][span["start"]["character"] : span["end"]["character"]]

    def diagnostics(self, call, attribute=""):
        self.type(call, attribute)
        found = self.ask("textDocument/diagnostic", {"textDocument": self.file})["items"]
        return [(self.text_at(item["range"]), item["message"]) for item in found]

    def save_until(self, holds):
        """Saves the file, and waits for `cargo check`'s messages to be as expected."""
        (PROJECT / "src/lib.rs").write_text("\n".join(self.lines))
        self.tell("textDocument/didSave", {"textDocument": self.file})
        deadline = time.monotonic() + 120
        while not holds(self.published) and time.monotonic() < deadline:
            time.sleep(0.2)
        return self.published

    def shown(self):
        """Returns rust-analyzer's own diagnostics, and those of `cargo check` from the last save."""
        return self.ask("textDocument/diagnostic", {"textDocument": self.file})["items"] + self.published


def expect(what, holds, got):
    assert holds, f"{what}: got {got!r}"
    print("ok:", what)


def check_diagnostics(editor):
    for call, attribute in [
        ("bem!(card::title[big, open if p.is_open else shut], \"x\")", ""),
        ("bem!(search-form[size={p.size}, {p.is_open}, k={size} if p.is_open, ..p.look], {size})", ""),
        ("bem!(@display col-{1}[{size.trim()}]).to_string()", ""),
        ("(ui!(a[b]), card!(title), checked!(card), ui!(@naming))", ""),
        ("bem!(self::title[{p.is_open}])", "#[bem::block]"),
        ("(checked!(card[]), checked!(card[wide,],), checked_card!(), concat!(checked!(card), \"x\"))", ""),
        ("match size { checked!(card::footer) => 1, checked_card!() => 2, _ => 3 }", ""),
    ]:
        found = editor.diagnostics(call, attribute)
        expect(f"no diagnostic in {call}", found == [], found)
    for call, attribute, token, says in [
        ("bem!(card__title)", "", "card__title", "card::title"),
        ("bem!(card[size={p.size}, wide tall])", "", "tall", "wide, tall"),
        ("bem!(card[size=p.size])", "", "p", "{p.size}"),
        ("ui!(card[size=size])", "", "size", "size={size}"),
        ("checked!(crad__title)", "", "crad__title", "crad::title"),
        ("bem!(self::a__b[on if p.is_open])", "#[bem::block]", "self", "self::a::b"),
    ]:
        found = editor.diagnostics(call, attribute)
        # When a mistake spans several tokens, the editor marks only the first token.
        expect(f"one diagnostic in {call}", len(found) == 1 and found[0][0] == token and says in found[0][1], found)


def check_completion(editor):
    for modifier in ["size={p.|}", "{p.|}", "{p.is|}", "open if p.|", "open if p.|, b", "..p.|", "k={p.|} if true"]:
        for call, attribute in [
            (f"bem!(card[{modifier}])", ""),
            (f"bem!(card__title[{modifier}])", ""),
            (f"ui!(card[{modifier}], a b)", ""),
            (f"card!([{modifier}])", ""),
            (f"bem!(self[{modifier}])", "#[bem::block]"),
        ]:
            found = editor.ask("textDocument/completion", editor.type(call, attribute)) or {"items": []}
            labels = {item["label"] for item in found["items"]}
            expect(f"completion in {attribute}{call}", {"is_open", "look"} <= labels, labels)


def check_class_names(editor):
    blocks, elements = {"card", "card_list", "menu"}, {"title_bar", "r#type"}
    modifiers, values = {"wide", "size", "is_open", "is_busy"}, {"small", "extra_large"}
    scope = "#[bem::block(card, with = checked)]"
    for call, attribute, names in [
        ("checked!(ca|)", "", blocks),
        ("checked!(|)", "", blocks),
        ("checked!(card::|)", "", elements),
        ("checked!(card::ti|[x])", "", elements),
        ("checked!(card[|])", "", modifiers),
        ("checked!(card[wide, |])", "", modifiers),
        ("checked!(card[wide if p.is_open else i|])", "", modifiers),
        ("checked!(card[size=|])", "", values),
        ("checked!(card[size=sm|, {p.is_open}], {size})", "", values),
        ("checked!(@display menu, crad, card::|)", "", elements),
        ("checked!(menu, |)", "", blocks),
        ("checked!(self::|)", scope, elements),
        ("checked!(self[size=|])", scope, values),
        ("checked_card!(|)", "", elements),
        ("checked_card!([w|])", "", modifiers),
        ("wrapped!(class = checked!(card::t|))", "", elements),
        ("format!(\"{}\", checked!(card[|]))", "", modifiers),
    ]:
        found = editor.ask("textDocument/completion", editor.type(call, attribute)) or {"items": []}
        labels = {item["textEdit"]["newText"] for item in found["items"]}
        expect(f"names in {attribute}{call}", labels == names, labels)
    found = editor.ask("textDocument/completion", editor.type("checked!(card[size={p.|}, ], menu::)"))
    expect("completion in braces beside names", "look" in {item["label"] for item in found["items"]}, found)


def check_hover_and_rename(editor):
    for call, attribute in [("bem!(card[size={si|ze}])", ""), ("ui!(self[size={si|ze} if true])", "#[bem::block(with = ui)]")]:
        place = editor.type(call, attribute)
        hover = json.dumps(editor.ask("textDocument/hover", place))
        expect(f"hover in {call}", re.search(r"size: &('\S+ )?str", hover), hover)
        (change,) = editor.ask("textDocument/rename", {**place, "newName": "scale"})["documentChanges"]
        edits = change["edits"]
        starts = sorted(editor.lines[edit["range"]["start"]["line"]][: edit["range"]["start"]["character"]] for edit in edits)
        expect(f"rename in {call}", len(starts) == 2 and starts[0].endswith("Props, ") and starts[1].endswith("size={"), starts)


def check_the_saving_loop(editor):
    error, warning = 1, 2
    for settings, says, severity, sheet in [
        ('stylesheet = "first.css"', "no rule for `.card__footer`", error, "first.css"),
        ('stylesheet = "absent.css"', "absent.css", error, "absent.css"),
        ('stylesheet = "warned.css", missing = warn', "no rule for `.card__footer`", warning, "warned.css"),
    ]:
        (PROJECT / sheet).unlink(missing_ok=True)
        if sheet != "absent.css":
            (PROJECT / sheet).write_text(".card {}")
        typed = editor.diagnostics("own!(card::footer)", f"bem::define!(own, {settings});")
        expect(f"nothing about the sheet while typing, with {settings}", typed == [], typed)

        def has_it(found):
            return any(says in item["message"] and item["severity"] == severity for item in found)

        expect("it comes on saving", has_it(editor.save_until(has_it)), editor.published)
        (PROJECT / sheet).write_text(".card__footer {}")
        editor.save_until(lambda found: found == [])
        expect("with the rule added, the next save clears it", editor.shown() == [], editor.shown())


def main():
    (PROJECT / "src").mkdir(parents=True, exist_ok=True)
    dependency = f"bem-classes = {{ path = {json.dumps(str(CHECKOUT))}, features = ['css'] }}"
    (PROJECT / "Cargo.toml").write_text(f"[package]\nname = 'app'\nedition = '2024'\n[dependencies]\n{dependency}\n[workspace]\n")
    (PROJECT / "src/lib.rs").write_text(PRELUDE)
    classes = "card--wide card--size-small card--size-extra-large card--is-open card--is-busy"
    classes += " card__title-bar--big card__type card-list menu"
    (PROJECT / "site.css").write_text("".join(f".{name} {{}}" for name in classes.split()))
    shutil.copy(CHECKOUT / "Cargo.lock", PROJECT)
    subprocess.run(["cargo", "check", "--quiet"], cwd=PROJECT, check=True)
    editor = Editor()
    try:
        for check in (check_diagnostics, check_completion, check_class_names, check_hover_and_rename, check_the_saving_loop):
            check(editor)
    finally:
        editor.process.kill()


main()

"""Where each target starts: the bundled grammars and examples, our exports and some oddities."""

import ast
import os
import tempfile
from pathlib import Path

from workbench.cli.main import main as workbench
from workbench.grammar.loading import BUNDLED_FOLDER, bundled_names, load_bundled

BUNDLED = Path(BUNDLED_FOLDER)
TESTS = Path(__file__).parent.parent
TESTS_OF = {
    "grammar": "grammar/*.py",
    "yacc": "grammar/test_yacc.py",
    "regex": "lexing/*.py",
    "numbering": "analysis/test_numbering.py",
    "answer": "tutor/*_marking.py",
}
NOTATIONS = [
    "E→E+T|T\nT→T*F|F\nF→(E)|id\n",
    "G[S]:\n3\n(1) S -> aSb\n(2) S -> @\n(3) S’ --> S #\n",
    "<list> ::= <item>，<list>\n  | <空>\n<item> ::= “x” // one\n",
    's = "a" { b | "c" } [ "d" ] .\nb = ( "e" | s )+ "f"? .\n',
    "s : a 'x'* | %empty ; /* c */\na : \"\\\\\" s ;\n",
    "```\n- A -> b A | eps\n```\n",
    "%notation plain\n%symbols spaced\n%epsilon ~\n%end #\n%start A\nA -> ~ | a %as f\n",
    "%token n /[0-9]+/\n%token p '+'\n%skip /\\s+/\n%nested /* */\n%error /@/ no\n"
    "%left p\n%right u\n%method lr1\nE -> E p E | p E %prec u | n\n",
]
YACC = [
    "%token N\n%left '+' '-'\n%right U\n%start e\n%%\ne: e '+' e | '-' e %prec U | N ;\n%%\nx",
    '%{ /* %} */ %}\n%union { int n; }\n%define lr.type ielr\n%token <n> N 0x12 _("n") END 0\n'
    '%type <n> s\n%nonassoc "<"\n%%\nl[a]: %empty | l s \'\\n\' { f("}"); } | error // c\n'
    "s: N <n>{ a(); }[m] '\\x41' '\\101' \"<\" %dprec 1 %merge <p> %?{ b } END;\n",
]
PATTERNS = [
    "(a|b)*abb",
    r"-?\d+(?:\.\d{1,3})?|ε",
    r"(?i)[^a-c\]\s]+?\x41\u4e2d\U0001F600\0\N{EM DASH}",
    r"(?P<n>a{2,}|.{,3})(?s:.)(?#c)[\w-]\101",
]
ANSWERS = [
    "FIRST(E) = FIRST(T) = { (, id }\nFOLLOW(E') = {$, )}\nnullable: E', T'\n"
    "SELECT(E' -> ε) = {), #}\nPREDICT(1) = FIRST(T) ∪ {+} - {ε}\n",
    "I0:\nE' -> .E, $\nE -> ·E+T, $/+\ngoto(I0, E) = I1\nI1 = { [E' -> E•, $] }\non + go to 6\n",
]
EXPORTS = [
    *(
        (*command, "--format", form)
        for command in (("table", "expr", "-m", "slr1"), ("table", "expr-ll"), ("sets", "expr-ll"))
        for form in ("text", "json", "md", "csv", "latex", "html")
        if (command[0], form) != ("sets", "json")
    ),
    ("dfa", "expr", "-m", "lr0", "--format", "text"),
    ("dfa", "expr", "-m", "lalr1", "--format", "text"),
]


def seeds_of(target):
    match target:
        case "grammar":
            files = [path for path in BUNDLED.glob("*.bnf") if path.stat().st_size < 1000]
            return _contents(files) + _encoded(NOTATIONS)
        case "yacc":
            return _encoded(YACC)
        case "regex":
            rules = [rule for name in bundled_names() for rule in load_bundled(name).token_rules]
            return _encoded(PATTERNS + sorted({r.pattern for r in rules if r.kind == "token"}))
        case "numbering":
            return _contents(BUNDLED.glob("*.states"))
        case "answer":
            return [_exported(command) for command in EXPORTS] + _encoded(ANSWERS)
        case language:
            return _contents(BUNDLED.glob(f"examples/{language}/*"))


def snippets_of(target):
    """The strings in a reader's own tests: short, and between them they reach most of its code."""
    files = sorted(TESTS.glob(TESTS_OF.get(target, f"languages/{target}/*.py")))
    nodes = [node for path in files for node in ast.walk(ast.parse(path.read_bytes()))]
    values = {node.value for node in nodes if isinstance(node, ast.Constant)}
    texts = sorted(value for value in values if isinstance(value, str) and len(value) > 5)
    return [text.encode(errors="replace") for text in texts]


def words_of(target):
    """What a mutation may put in, beside the words of the seeds."""
    has_grammar = (BUNDLED / "examples" / target).is_dir()
    terminals = load_bundled(target).terminals if has_grammar else ()
    numbers = ["0", "-1", "0.0", "1e999", "2147483648", "9" * 20, "9" * 400, "9" * 5000, "²", "٣"]
    return _encoded([*terminals, *numbers, '""', "[]", "中", "ε", "：", "\u2028", "\u3000", "ß"])


def _contents(paths):
    return [path.read_bytes() for path in sorted(paths)]


def _encoded(texts):
    return [text.encode() for text in texts]


def _exported(command):
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "export")
        assert workbench([*command, "-o", path]) == 0
        return Path(path).read_bytes()

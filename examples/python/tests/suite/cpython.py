"""Writes what `ast.parse` makes of sources, for `cpython.rs`.

    python3 cpython.py library|mutants PART PARTS

Each record is a line with the lengths of a name, a source and an answer, and then those three. The
answer is `rejected`, or else a line for each statement, expression and pattern: its kind and its span.
"""

import ast
import gc
import importlib.util
import itertools
import pathlib
import random
import re
import sys
import sysconfig
import warnings

# The example's names, where they differ.
KINDS = dict(
    FunctionDef="Function", AsyncFunctionDef="Function", ClassDef="Class", AsyncFor="For",
    AsyncWith="With", TryStar="Try", BoolOp="Logic", NamedExpr="Named", BinOp="Binary",
    UnaryOp="Unary", IfExp="Conditional", ListComp="ListComprehension", SetComp="SetComprehension",
    DictComp="DictComprehension", GeneratorExp="Generator", JoinedStr="String", MatchValue="Value",
    MatchSingleton="Value", MatchSequence="Sequence", MatchMapping="Mapping", MatchClass="Class",
    MatchStar="Star", MatchAs="As", MatchOr="Or",
)
CONSTANTS = {str: "String", bytes: "Bytes", bool: "Bool", type(None): "None", type(...): "Ellipsis"}
NODES = {node for base in (ast.stmt, ast.expr, ast.pattern) for node in base.__subclasses__()}
BLOCKS = ("finalbody", "orelse", "handlers", "cases", "body")


def last_statement(node):
    while block := next(filter(None, (getattr(node, name, None) for name in BLOCKS)), None):
        node = block[-1]
    return node


def fields(string):
    for part in string.values:
        if isinstance(part, ast.FormattedValue):
            yield part.value
            if part.format_spec:
                yield from fields(part.format_spec)


def describe(roots, data, lines, found, has_spans=True):
    pending = list(roots)
    while pending:
        node = pending.pop()
        kind = type(node)
        if kind in NODES:
            name, last, count = KINDS.get(kind.__name__, kind.__name__), node, 1
            start = lines[node.lineno] + node.col_offset if has_spans else 0
            if kind is ast.Constant:
                name = CONSTANTS.get(type(node.value), "Number")
            elif kind is ast.MatchAs and not node.pattern:
                name = "Capture"
            elif isinstance(node, ast.stmt):
                # In the example a block has no last `;`, and an `elif` is no node.
                last, count = last_statement(node), not data.startswith(b"elif ", start) or kind is not ast.If
            end = lines[last.end_lineno] + last.end_col_offset if has_spans else 0
            if kind is ast.BoolOp:
                found += ["Logic 0 0"] * (len(node.values) - 1)
            elif count:
                found.append(f"{name} {start} {end}")
            if kind is ast.Name or kind is ast.Constant:
                continue
            if kind is ast.MatchSingleton:
                found.append(f"{CONSTANTS[type(node.value)]} {start} {end}")
            elif kind is ast.JoinedStr:
                # Python 3.11 only guesses at the spans in there.
                describe(fields(node), data, lines, found, has_spans=False)
                continue
        for child in node.__dict__.values():
            if type(child) is list:
                pending += [item for item in child if isinstance(item, ast.AST)]
            elif isinstance(child, ast.AST) and child._fields:
                pending.append(child)


def write(name, source):
    data, found = source.encode(), []
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        found = ["rejected"]
    else:
        lines = [0, *itertools.accumulate(map(len, data.splitlines(True)), initial=0)]
        describe(tree.body, data, lines, found)
    parts = [name.encode(), data, "\n".join(found).encode()]
    sys.stdout.buffer.write(b"%d %d %d\n" % tuple(map(len, parts)) + b"".join(parts))


def library(pattern):
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob(pattern)):
        if not {"site-packages", "dist-packages"} & set(path.relative_to(root).parts):
            try:
                yield str(path), importlib.util.decode_source(path.read_bytes())
            except (SyntaxError, UnicodeError):
                pass  # It is no text at all.


TOKEN = re.compile(r"\w+|\n *|[-+*/<>=!:]=|\*\*|\S| +")
SPARE = """( ) [ ] { } , : ; . = := * ** / - @ -> ! ' " \\ # f _ 0 as async await else for from if in is
    lambda match case not yield""".split() + ["\n", "\n ", "\t"]


def mutants(seed):
    """Short functions of the library, with one token dropped, doubled, replaced or put in."""
    rng = random.Random(seed)
    function = re.compile(r"^( *)(?:async )?def .*\n(?:\1 .*\n){1,12}(?=\n\1(?:def|class|@))", re.M)
    for name in "dataclasses typing test_grammar test_patma test_fstring test_named_expressions".split():
        for path, source in library(name + ".py"):
            seeds = ["if 1:\n" * bool(it[1]) + it[0] for it in function.finditer(source)]
            for _ in range(1000):
                tokens = TOKEN.findall(rng.choice(seeds))
                at, spare = rng.randrange(len(tokens)), rng.choice(SPARE)
                tokens[at] = rng.choice(["", tokens[at] * 2, spare, f"{spare} {tokens[at]}"])
                yield f"a mutant of {path}", "".join(tokens)


if __name__ == "__main__":
    gc.disable()
    warnings.simplefilter("ignore")
    work, part, parts = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
    sources = mutants(part) if work == "mutants" else itertools.islice(library("*.py"), part, None, parts)
    for name, source in sources:
        write(name, source)

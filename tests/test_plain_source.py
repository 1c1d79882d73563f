"""The source avoids two short forms that hide a step from a first reader."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FOLDERS = ("service", "clients/python/cardan_client", "scripts")


def is_text_or_list(node):
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str | bytes)
    return is_text or isinstance(node, ast.JoinedStr | ast.List | ast.Tuple)


def is_flag(node):
    """Only what is surely true or false. Without types, a name could be a count."""
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.Call(func=ast.Name(id="bool" | "isinstance" | "any" | "all")):
            return True
        case ast.Name(id=name) | ast.Attribute(attr=name):
            return name.startswith(("is_", "has_"))
    return False


def is_compressed(node):
    match node:
        case ast.NamedExpr():
            return True
        case ast.BinOp(op=ast.Mult(), left=left, right=right):
            return is_text_or_list(left) and is_flag(right)
    return False


def compressed_lines(source):
    return [node.lineno for node in ast.walk(ast.parse(source)) if is_compressed(node)]


@pytest.mark.parametrize("source", ["f(x := 1)", "'s' * (n != 1)", "[a] * bool(b)", "'%' * is_on"])
def test_each_short_form_is_found(source):
    assert compressed_lines(source) == [1]


def test_a_text_may_be_repeated_by_a_count():
    assert compressed_lines("' ' * indent") == []


def test_the_source_has_no_assignment_expression_and_no_text_multiplied_by_a_flag():
    found = [
        f"{path.relative_to(ROOT)}:{line}"
        for folder in FOLDERS
        for path in (ROOT / folder).rglob("*.py")
        for line in compressed_lines(path.read_bytes())
    ]
    assert found == []

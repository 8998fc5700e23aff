import json

import pytest

FILES = {
    "p.eq": "f(f(x)) = x\ngoal a = f(a)",
    "p.p": "cnf(e, axiom, f(f(Y)) = Y). fof(g, conjecture, a = f(a)).",
    "p.trs": "(VAR n) (RULES f(f(n)) -> n)",
    "p.ari": "(format TRS) (fun f 1) (rule (f (f n)) n)",
    "other.eq": "f(f(x)) = x\nb = c\ngoal a = f(a)",
    "empty/notes.txt": "",
}


@pytest.fixture(autouse=True)
def files(cli, tmp_path):
    (tmp_path / "empty").mkdir()
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    cli("prove", "p.eq", "-o", "good.json")
    (tmp_path / "bad.json").write_text(
        (tmp_path / "good.json").read_text().replace('"no"', '"yes"')
    )


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("check good.json", 0, "a = f(a)\ndoes not follow from 1 equation(s)\n  f(f(?x)) = ?x"),
        ("check good.json --problem p.eq --expect no", 0, "for the given problem"),
        ("check good.json --problem p.p", 0, "valid"),
        ("check good.json --problem p.trs -g a=f(a)", 0, "valid"),
        ("check good.json --problem p.ari -g a=f(a)", 0, "valid"),
        ("check good.json --problem p.trs", 2, "there is no goal"),
        ("check good.json --problem other.eq", 1, "lacks the equation b = c"),
        ("check good.json --problem p.eq -g a=b", 1, "the goal is a = f(a), not a = b"),
        ("check good.json --expect yes", 1, "yes was expected"),
        ("check bad.json", 1, "invalid: verdict"),
        ("check p.eq", 1, "invalid: JSON"),
        ("check good.json --max-work 10", 3, "--max-work"),
        ("check good.json --max-bytes 10", 3, "larger than 10 bytes"),
        ("check good.json --max-bytes 99999999999999999999999999999", 0, "valid"),
        ("check none.json", 2, "none.json: No such file"),
        ("check empty", 2, "no .json file"),
        ("check .", 1, "2 certificates: 1 invalid, 1 valid"),
        ("explain good.json", 0, "is in class"),
        ("explain bad.json", 1, "invalid"),
        ("explain good.json --max-work 10", 3, "--max-work"),
        ("explain none.json", 2, "No such file"),
        ("export good.json --to tstp", 0, "fi_domain"),
        ("export bad.json --to coq", 1, "invalid"),
        ("export good.json --to dot -o good.json", 2, "this is the input"),
        ("export good.json", 2, "--to"),
        ("batch empty -o out", 2, "no problem"),
        ("", 2, "Usage"),
    ],
)
def test_statuses_and_messages(cli, arguments, status, message):
    ran = cli(*arguments.split())
    assert ran.status == status and message in ran.out + ran.err


def test_json_has_a_line_for_each_certificate(cli):
    good, bad = map(json.loads, cli("check", "good.json", "bad.json", "--json").out.splitlines())
    assert (good["valid"], good["verdict"], good["evidence"]) == (True, "no", "saturation")
    assert (bad["valid"], bad["verdict"], bad["statement"]) == (False, None, None)


def test_export_writes_a_file(cli, tmp_path):
    assert cli("export", "good.json", "--to", "html", "-o", "page.html") == (0, "", "")
    assert (tmp_path / "page.html").read_text("utf-8").startswith("<!DOCTYPE html>")

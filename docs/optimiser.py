"""An optimiser's rewrites, each proved from the laws of its algebra before it is used."""

from typing import assert_never

from gwpcert import Limits, No, Unknown, Verified, Yes, check, explain, parse_problem, solve

LAWS = [
    "x + y = y + x",
    "(x + y) + z = x + (y + z)",
    "x + 0 = x",
    "x + -x = 0",
    "x * (y + z) = x * y + x * z",
    "(x + y) * z = x * z + y * z",
]
REWRITES = ["x * 0 = 0", "-x * -y = x * y", "(x + y) + -y = x", "x * y + x * y = x * y"]


def install(rewrite: str, proof: Verified) -> None:
    """Only the checker makes a `Verified`, so no unchecked claim can get here."""
    print(f"installed {rewrite}, by {proof.evidence}")


def audit(rewrite: str) -> None:
    problem = parse_problem(LAWS, goal=rewrite)
    match solve(problem, limits=Limits(seconds=30)):
        case Yes(certificate):
            install(rewrite, check(certificate, problem))
        case No(certificate):
            print(f"refused {rewrite}, by a {certificate.kind}\n\n{explain(certificate)}")
        case Unknown(reason):
            print(f"left out {rewrite}: {reason}")
        case other:
            assert_never(other)


if __name__ == "__main__":
    for candidate in REWRITES:
        audit(candidate)

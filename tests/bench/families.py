"""Problems of any size, as `.eq` text, for the benchmarks and the tests."""

import random


def tower(letter, height, inside):
    return f"{letter}(" * height + inside + ")" * height


def example_7_1(n):
    rules = [f"f({tower('g', i, '$')}) = g({tower('f', i, '$')})" for i in range(n + 1)]
    last = f"f({tower('g', n + 1, 'x')}) = g({tower('f', n + 1, 'x')})"
    return "\n".join([*rules, last, f"goal {tower('f', n + 2, '$')} = {tower('g', n + 2, '$')}"])


def example_7_2(n):
    """The paper's $_i is d_i here, and its #_i is h_i."""
    lines = ["f(flat, flat) = f(h0, d0)"]
    for i in range(1, n + 1):
        lines += [f"d{i - 1} = f(d{i}, h{i})", f"h{i - 1} = g(h{i}, d{i})"]
    return "\n".join([*lines, f"d{n} = h{n}", "f(x, x) = g(x, x)", "goal f(d0, h0) = g(h0, h0)"])


def ground_equations(n):
    """Two chains of definitions in random order, so that the proof needs every equation."""
    lines = [f"{c}{i + 1} = f({c}{i})" for c in "ab" for i in range(n // 2)]
    random.Random(0).shuffle(lines)
    return "\n".join([*lines, "a0 = b0", f"goal a{n // 2} = b{n // 2}"])


def deep_terms(n):
    return f"g(x) = x\ngoal {tower('f', n, 'g(a)')} = {tower('f', n, 'a')}"


def deep_terms_apart(n):
    return f"g(g(x)) = g(x)\ngoal {tower('f', n, 'g(a)')} = {tower('f', n, 'a')}"

import random
from collections import Counter
from fractions import Fraction

import pytest

from lunes.errors import UsageError
from lunes.layout.book import Book, Refusal
from lunes.layout.graphs import renumbered
from lunes.layout.weighted import STYLES, embed_weighted
from tests.checkers.one_page import check_obstruction
from tests.checkers.weighted import bounding_box, check_book, some_order_obeys
from tests.layout.weighted.instances import borderline, tight

RULED = ("max", "sum", "minres")
TRIANGLE = [(0, 1), (1, 2), (0, 2)]


def star(leaves):
    return [(0, leaf) for leaf in range(1, leaves + 1)]


def said(refusal):
    return refusal.reason.format(*("abcdefghijklmnopqrstuvwxyz"[v] for v in refusal.named))


@pytest.mark.parametrize("style", RULED)
def test_yes_and_no_agree_with_brute_force_over_all_orders(style):
    rng, answers = random.Random(1), Counter()
    for n in [4] * 100 + [5] * 300 + [6] * 450 + [7] * 300 + [8] * 50:
        edges, weights = borderline(n, rng, style)
        result = embed_weighted(n, edges, weights, style)
        answers[type(result)] += 1
        if isinstance(result, Book):
            check_book(n, edges, weights, style, result)
        else:
            assert result.status == "impossible"
            assert not some_order_obeys(n, edges, weights, style)
    assert min(answers[Book], answers[Refusal]) > 250


@pytest.mark.parametrize("style", RULED)
def test_a_hidden_order_with_no_slack_is_found(style):
    rng = random.Random(2)
    for n in [12] * 300 + [30] * 100 + [300] * 3:
        edges, weights = tight(n, rng, style, rng.choice([0.5, 0.65, 0.8, 1]))
        book = embed_weighted(n, edges, weights, style)
        check_book(n, edges, weights, style, book, Fraction(1, 2**64))
    for density in (0.6, 0.9):
        assert isinstance(embed_weighted(5000, *tight(5000, rng, style, density), style), Book)


@pytest.mark.parametrize("style", RULED)
def test_the_edges_that_clash_fail_alone_and_none_of_them_is_spare(style):
    rng, checked = random.Random(3), 0
    while checked < 40:
        edges, weights = borderline(25, rng, style)
        refusal = embed_weighted(25, edges, weights, style)
        if isinstance(refusal, Book) or len(refusal.witness.vertices) > 7:
            continue
        checked += 1
        own = [weights[edges.index(edge)] for edge in refusal.witness.edges]
        vertices, clash = renumbered(refusal.witness.edges)
        assert not some_order_obeys(len(vertices), clash, own, style)
        for e in range(len(clash)):
            rest = clash[:e] + clash[e + 1 :], own[:e] + own[e + 1 :]
            assert some_order_obeys(len(vertices), *rest, style)


def test_a_clash_in_a_long_path_is_named_with_its_weights():
    edges = [(v, v + 1) for v in range(5000)] + [(2, 5001)]
    refusal = embed_weighted(5002, edges, [Fraction(5, 2)] * len(edges), "max")
    assert sorted(refusal.witness.edges) == [(1, 2), (2, 3), (2, 5001)]
    assert "2–5001 (weight 2.5)" in refusal.reason.format(*refusal.named)
    assert "all meet at 2" in refusal.reason.format(*refusal.named)


def test_a_tenth_and_two_tenths_are_exactly_three_tenths():
    weights = [Fraction("0.1"), Fraction("0.2"), Fraction("0.3")]
    assert "does not outweigh their sum, 0.3" in said(embed_weighted(3, TRIANGLE, weights, "sum"))
    weights[2] += Fraction(1, 10**400)
    check_book(3, TRIANGLE, weights, "sum", embed_weighted(3, TRIANGLE, weights, "sum"))


def test_minres_takes_the_star_that_the_paper_as_printed_rejects():
    check_book(4, star(3), [1, 1, 2], "minres", embed_weighted(4, star(3), [1, 1, 2], "minres"))


def test_minres_names_an_edge_lighter_than_one():
    refusal = embed_weighted(3, TRIANGLE, [5, Fraction(1, 3), 5], "minres")
    assert "b–c (weight 1/3) is too light" in said(refusal)


@pytest.mark.parametrize("style", STYLES)
def test_a_graph_that_is_not_outerplanar_is_refused_with_its_obstruction(style):
    edges = [(u, v) for u in (0, 1) for v in (2, 3, 4)]
    check_obstruction(edges, embed_weighted(5, edges, [9] * 6, style).witness)


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("n", [0, 1, 3])
def test_a_graph_without_edges_has_every_style(style, n):
    check_book(n, [], [], style, embed_weighted(n, [], [], style))


def test_area_fills_its_box_when_biconnected_and_all_but_epsilon_otherwise():
    rng = random.Random(4)
    for _ in range(300):
        n, density = rng.randint(2, 14), rng.choice([0.4, 0.7, 1])
        edges, _ = tight(n, rng, "area", density)
        weights = [Fraction(rng.randint(1, 99), rng.randint(1, 9)) for _ in edges]
        aspect, epsilon = Fraction(rng.randint(1, 9), 3), Fraction(1, rng.choice([1, 10**9]))
        book = embed_weighted(n, edges, weights, "area", aspect=aspect, epsilon=epsilon)
        check_book(n, edges, weights, "area", book)
        if edges:
            width, height = bounding_box(book)
            assert 0 <= width * height - sum(weights) <= (0 if density == 1 else epsilon)
            assert abs(width / height / aspect - 1) < 1e-15


def test_a_deep_fan_still_tiles_its_box_with_short_coordinates():
    edges = star(299) + [(v, v + 1) for v in range(1, 299)]
    weights = [1 + e * e % 97 * 10 ** (e % 9) for e in range(len(edges))]
    book = embed_weighted(300, edges, weights, "area")
    check_book(300, edges, weights, "area", book, Fraction(1, 2**64))
    width, height = bounding_box(book)
    assert width * height == sum(weights)
    assert max(x.denominator for x in book.x) < 2**400


@pytest.mark.parametrize("name", ["aspect", "epsilon"])
@pytest.mark.parametrize("value", [0, -1, float("nan"), float("inf"), "wide", "1/0", True, [2]])
def test_aspect_and_epsilon_must_be_positive_numbers(name, value):
    with pytest.raises(UsageError, match=f"{name} is"):
        embed_weighted(3, TRIANGLE, [1, 1, 1], "area", **{name: value})


def test_other_styles_take_no_aspect():
    with pytest.raises(UsageError, match="Leave them out"):
        embed_weighted(3, TRIANGLE, [1, 1, 3], "sum", aspect=2)

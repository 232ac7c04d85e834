from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from alerts.policy.intervals import HOUR, Spans, hours_between

intervals = st.lists(st.tuples(st.integers(0, 40), st.integers(0, 40)), max_size=12)


def spans_of(pairs):
    return Spans.covering([start * HOUR for start, _ in pairs], [end * HOUR for _, end in pairs])


def hours_in(pairs):
    return {hour for start, end in pairs for hour in range(start, end)}


@given(intervals)
def test_a_union_counts_each_hour_once_and_each_run_as_one_episode(pairs):
    spans, hours = spans_of(pairs), hours_in(pairs)
    assert spans.hours == len(hours)
    assert len(spans) == sum(hour - 1 not in hours for hour in hours)


@given(intervals, intervals)
def test_shared_time_is_the_hours_in_both(one, other):
    assert (spans_of(one) & spans_of(other)).hours == len(hours_in(one) & hours_in(other))


@given(intervals, intervals, st.lists(st.integers(0, 40), min_size=2, unique=True).map(sorted))
def test_hours_fall_between_the_right_edges(one, other, edges):
    found = hours_between([edge * HOUR for edge in edges], [spans_of(one), spans_of(other)])
    bins = [set(range(start, end)) for start, end in pairwise(edges)]
    assert found.tolist() == [len(each & hours_in(one)) + len(each & hours_in(other)) for each in bins]


@given(intervals, st.integers(0, 40), st.integers(1, 9))
def test_cutting_and_overlapping_agree_with_sets(pairs, start, length):
    spans, shared = spans_of(pairs), hours_in(pairs) & set(range(start, start + length))
    assert spans.cut(start * HOUR, (start + length) * HOUR).hours == len(shared)
    assert spans.overlaps([start * HOUR], [(start + length) * HOUR]).tolist() == [bool(shared)]

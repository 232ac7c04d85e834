"""Whatever is typed is placed where it says, or refused with a cause."""

from hypothesis import given, settings
from hypothesis import strategies as st

from syscom.geo.locate import Ambiguous, LocationError, locate
from syscom.geo.locations import in_service_area
from syscom.geo.points import Point, meters

SPELLINGS = [
    "N38°54.60′ W076°12.30′",
    "38 54 36 N, 76 12 18 W",
    "385436N0761218W",
    "38,91; -76,205",
    "18S UJ 23479 06481",
    "18N 323479 4306481",
    "87C4VXQ7+QV",
    "https://maps.example.org/?q=38.91%2C-76.205",
    "I-70 near Mt Airy, MD 21771",
    "Bel Air, Harford County",
    "2.5 miles NE of Denton",
    "2 km south of 38.91, -76.205",
]
KEYS = st.sampled_from("0123456789 .,-+°'\"nsew:/%\0") | st.characters()
SLIPS = st.lists(st.tuples(st.integers(0, 50), st.integers(0, 2), st.text(KEYS, max_size=2)), max_size=3)


@st.composite
def spelled_angles(draw):
    """A text and the point it means, built from whole seconds without the parser's help."""
    places = draw(st.integers(1, 3))
    marks = draw(
        st.sampled_from([("°", "'", '"'), ("º ", "’ ", "”"), (" ", " ", ""), (" deg ", " min ", " sec")])
    )
    side = draw(st.sampled_from(["{h}{a}", "{h} {a}", "{a}{h}", "{a} {h}", "{sign}{a}"]))
    halves, point = [], []
    for hemisphere, sign, low, high in (("N", "", 37, 40), ("W", "-", 75, 80)):
        total = draw(st.integers(low * 3600, high * 3600))
        degrees, minutes, seconds = total // 3600, total // 60 % 60, total % 60
        parts = [
            [f"{total / 3600:.6f}"],
            [degrees, f"{minutes + seconds / 60:.4f}"],
            [degrees, f"{minutes:02}", f"{seconds:02}"],
        ][places - 1]
        angle = "".join(f"{part}{mark}" for part, mark in zip(parts, marks, strict=False))
        halves.append(side.format(h=hemisphere, a=angle.strip(), sign=sign))
        point.append(total / 3600 * (-1 if sign else 1))
    order = draw(st.sampled_from([1, -1]))
    return draw(st.sampled_from([", ", " ", " / ", "\n", "\t"])).join(halves[::order]), Point(*point)


@settings(max_examples=500)
@given(spelled_angles())
def test_any_punctuation_gives_the_same_point(spelled):
    text, point = spelled
    assert meters(locate(text).point, point) < 1


@settings(max_examples=800)
@given(st.sampled_from(SPELLINGS), SLIPS)
def test_a_mistyped_location_is_refused_or_can_be_found_again(text, slips):
    for at, cut, typed in slips:
        at %= len(text) + 1
        text = text[:at] + typed + text[at + cut :]
    try:
        results = [locate(text)]
    except Ambiguous as error:
        results = error.choices
    except LocationError:
        return
    for found in results:
        assert in_service_area(found.point)
        assert locate(found.text).point == found.point

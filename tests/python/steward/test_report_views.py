import pytest

from fishway.report.sections import SECTIONS
from fishway.report.sections.genetics import _branches
from fishway.report.sections.network import _lay_out

# Many views share one chart.
CHARTED = {id(v.chart): v for views in SECTIONS.values() for v in views if v.chart}.values()


@pytest.mark.parametrize("view", CHARTED, ids=lambda view: view.name)
def test_every_chart_is_valid_vega_lite(view):
    assert view.chart.to_dict(validate=True)["$schema"]


def test_a_tree_puts_each_tip_at_the_sum_of_its_branches():
    rows = _branches([{"newick": "((A:0.1,'B, (it''s)':0.2):0.3,C:0.5,',':1e-02);"}])
    tips = {row["group"]: row["distance_from_centre"] for row in rows if row["group"]}
    assert tips == pytest.approx({"A": 0.4, "B, (it's)": 0.5, "C": 0.5, ",": 0.01})


def test_no_two_sites_of_a_network_are_drawn_in_one_place():
    links = {"DAM": None, "LOW": "DAM", "SIDE": "DAM", "TOP": "LOW", "CREEK": "LOW"}
    sites = _lay_out([{"site": site, "parent": parent} for site, parent in links.items()])
    assert [site["site"] for site in sites] == ["DAM", "LOW", "TOP", "CREEK", "SIDE"]
    assert len({(site["_x"], site["_y"]) for site in sites}) == 5

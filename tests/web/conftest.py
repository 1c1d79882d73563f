import pytest

from tests.web import browsing, visiting


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    """A service with tokens. Tests may add decisions to it, but leave its live release alone."""
    with visiting.site(tmp_path_factory.mktemp("site")) as site:
        yield site


@pytest.fixture(scope="package")
def tour(site):
    return visiting.tour(site)


@pytest.fixture(scope="package")
def changed(tmp_path_factory):
    """A service without tokens, on which the plant's own rules went live after one decision."""
    with visiting.site(tmp_path_factory.mktemp("changed"), with_tokens=False) as site:
        earlier = site.post("/decisions", visiting.DUTY)
        site.publish(activate=True)
        yield site, earlier


@pytest.fixture(scope="package")
def browser():
    with browsing.chromium() as browser:
        yield browser


@pytest.fixture
def faults():
    """What the page has complained of. A test that expects something takes it out."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def page(browser, site, faults):
    """Signed in to `site` with every role."""
    with browsing.new_page(browser, faults, base_url=site.url) as page:
        browsing.sign_in(page, site, "all")
        yield page

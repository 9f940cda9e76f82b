import pytest

from heatiso_widgets import explore


@pytest.fixture
def opened():
    """`explore`, with every explorer closed when the test ends."""
    explorers = []

    def open_explorer(*arguments, **options):
        explorers.append(explore(*arguments, **options))
        explorers[-1].session.wait()
        return explorers[-1]

    yield open_explorer
    for explorer in explorers:
        explorer.close()


@pytest.fixture
def do():
    """Send an explorer what the browser would, and wait for the outcome."""

    def send(explorer, action, **fields):
        explorer._stage.widget._handle_custom_msg({"do": action, **fields}, [])
        explorer.session.wait()
        explorer._stage.wait()
        return explorer._stage.widget

    return send

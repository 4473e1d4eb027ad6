"""Makes docs/images/player.png from the tour notebook, running in a real JupyterLab. Needs the test extra."""

import shutil
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parent.parent


def main() -> None:
    sys.path.insert(0, str(ROOT / "tests"))
    from hosts import jupyter_lab

    with tempfile.TemporaryDirectory() as home, jupyter_lab(Path(home)) as lab, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page(viewport={"width": 1440, "height": 1000}, device_scale_factor=1.5)
        lab.run_all(page, "00-tour.ipynb")
        player = page.locator(".lpt-player").first
        player.get_by_role("slider", name="Step").fill("8")
        page.evaluate("document.activeElement.blur()")
        player.screenshot(path=ROOT / "docs" / "images" / "player.png")


if __name__ == "__main__":
    main()

// Steps through frames that Python has already made. No arithmetic of the method happens here.

const CELL_PADDING = 1.4; // in digits, both sides together
const NARROWEST_COLUMN = 4; // in digits
const TYPE = { least: 12.5, most: 20 }; // px; rather than shrink the table further, the picture goes under it
const PICTURE = { least: 300, share: 0.4, most: 500, gap: 14 }; // px, and a share of the width

const SKELETON = `
  <div class="lpt-controls">
    <button type="button" data-go="first" aria-label="First step" title="First step (Home)">${icon("M4 3v10M13 3 6 8l7 5z")}</button>
    <button type="button" data-go="previous" aria-label="Previous step" title="Previous step (←)">${icon("M11 3 4 8l7 5z")}</button>
    <button type="button" data-go="next" aria-label="Next step" title="Next step (→)">${icon("M5 3l7 5-7 5z")}</button>
    <button type="button" data-go="last" aria-label="Last step" title="Last step (End)">${icon("M12 3v10M3 3l7 5-7 5z")}</button>
    <input type="range" min="0" aria-label="Step">
    <span class="lpt-count"></span>
  </div>
  <div class="lpt-title"></div>
  <div class="lpt-body">
    <div class="lpt-scroll"><table aria-label="Simplex tableau"><colgroup></colgroup><tbody></tbody></table></div>
    <div class="lpt-story" aria-live="polite"></div>
    <div class="lpt-picture" role="img"></div>
  </div>
  <div class="lpt-notes"></div>`;

const KEYS = { ArrowLeft: "previous", ArrowRight: "next", Home: "first", End: "last" };

function icon(path) {
  return `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;
}

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function clamp(least, value, most) {
  return Math.max(least, Math.min(value, most));
}

/** A paragraph in which "x1 = 20" is never broken across lines. */
function paragraph(className, text) {
  const node = element("p", className);
  const pieces = text.split(/(\S{1,20} [=≤≥] \S{1,20})/);
  node.append(...pieces.map((piece, k) => (k % 2 ? element("span", "lpt-formula", piece) : piece)));
  return node;
}

function story(frame) {
  const proof = frame.proof ? [paragraph("lpt-proof", frame.proof)] : [];
  return [...frame.text.map((text) => paragraph("", text)), ...proof];
}

/** Two pictures on one page must not share ids, or one would borrow the other's markers. */
function makeIdsUnique(svg) {
  const prefix = `lpt${Math.random().toString(36).slice(2)}-`;
  for (const node of svg.querySelectorAll("[id]")) node.id = prefix + node.id;
  for (const node of svg.querySelectorAll("use")) node.href.baseVal = `#${prefix}${node.href.baseVal.slice(1)}`;
}

class Player {
  constructor(model, el) {
    this.model = model;
    this.frames = new Map();
    this.widths = new Map();
    this.step = model.get("step");
    // The last two classes keep MathJax away from names with dollar signs.
    this.root = element("div", "lpt-player tex2jax_ignore mathjax_ignore");
    this.root.innerHTML = SKELETON;
    this.root.tabIndex = 0;
    this.root.setAttribute("role", "group");
    this.root.setAttribute("aria-label", "Step-by-step solution");
    this.setStage(model.get("_stage"));
    el.append(this.root);
    this.listen();
    this.receive();
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  setStage({ steps, picture, description, notes }) {
    this.last = steps - 1;
    this.find("input").max = this.last;
    this.find(".lpt-count").style.width = `${2 * String(steps).length + 3}ch`;
    this.find(".lpt-notes").append(...notes.map((note) => element("p", "", `Note: ${note}`)));
    const holder = this.find(".lpt-picture");
    holder.innerHTML = picture;
    holder.hidden = !picture;
    holder.setAttribute("aria-label", description);
    makeIdsUnique(holder);
    this.timed = [...holder.querySelectorAll("[data-first]")];
  }

  listen() {
    for (const button of this.root.querySelectorAll("[data-go]")) {
      button.addEventListener("click", () => this.move(button.dataset.go));
    }
    this.find("input").addEventListener("input", (event) => this.go(Number(event.target.value)));
    this.root.addEventListener("keydown", (event) => {
      if (!(event.key in KEYS) || event.shiftKey || event.ctrlKey || event.altKey || event.metaKey) return;
      // JupyterLab binds these keys too. Any other, such as Shift+Enter, must still reach it.
      event.preventDefault();
      event.stopPropagation();
      this.move(KEYS[event.key]);
    });
    this.subscriptions = {
      "change:step": () => this.show(this.model.get("step")),
      "change:_frames": () => this.receive(),
    };
    for (const [name, handler] of Object.entries(this.subscriptions)) this.model.on(name, handler);
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
    this.resizes.observe(this.find(".lpt-controls"));
  }

  close() {
    for (const [name, handler] of Object.entries(this.subscriptions)) this.model.off(name, handler);
    this.resizes.disconnect();
  }

  move(where) {
    this.go({ first: 0, previous: this.step - 1, next: this.step + 1, last: this.last }[where]);
  }

  /** Shows the step at once, and only then tells the kernel. */
  go(step) {
    if (step < 0 || step > this.last) return;
    this.show(step);
    this.model.set("step", step);
    this.model.save_changes();
  }

  receive() {
    for (const [number, frame] of Object.entries(this.model.get("_frames"))) this.frames.set(Number(number), frame);
    this.reserveTable();
    this.fit();
    this.painted = null;
    this.show(this.step);
  }

  /** Gives each column the room of its widest entry, and the table that of its tallest, so that nothing jumps. */
  reserveTable() {
    const frames = [...this.frames.values()];
    for (const [key, width] of frames.flatMap((frame) => frame.columns)) {
      this.widths.set(key, Math.max(this.widths.get(key) ?? NARROWEST_COLUMN, width + CELL_PADDING));
    }
    this.digits = Math.max(...frames.map((frame) => this.tableWidth(frame)));
    this.root.style.setProperty("--lpt-rows", Math.max(...frames.map((frame) => frame.height)));
  }

  tableWidth(frame) {
    return frame.columns.reduce((sum, [key]) => sum + this.widths.get(key), 0);
  }

  /** Sets the table in the largest type that fits, with the picture beside it if there is room. */
  fit() {
    const body = this.find(".lpt-body");
    const ruler = element("div", "lpt-ruler");
    body.append(ruler);
    const ems = (this.digits * ruler.offsetWidth) / 1000 + 0.3;
    ruler.remove();
    const width = body.clientWidth;
    if (!width) return; // not on the page yet
    const spare = width - PICTURE.gap - ems * TYPE.least;
    const beside = spare >= PICTURE.least && !this.find(".lpt-picture").hidden;
    const picture = clamp(PICTURE.least, Math.min(width * PICTURE.share, beside ? spare : width), PICTURE.most);
    const room = beside ? width - picture - PICTURE.gap : width;
    body.dataset.shape = beside ? "beside" : width >= 2 * PICTURE.least ? "under" : "column";
    body.style.setProperty("--lpt-picture", `${picture}px`);
    body.style.setProperty("--lpt-type", `${clamp(TYPE.least, room / ems, TYPE.most)}px`);
    this.reserveStory();
  }

  /** Gives the sentences the room of the longest, so that the notebook below stays still. */
  reserveStory() {
    const length = (frame) => [...frame.text, frame.proof].reduce((sum, text) => sum + text.length + 40, 0);
    const longest = [...this.frames.values()].sort((a, b) => length(b) - length(a)).slice(0, 4);
    const probes = longest.map((frame) => {
      const probe = element("div", "lpt-probe");
      probe.append(...story(frame));
      return probe;
    });
    this.find(".lpt-story").append(...probes);
    const height = Math.max(...probes.map((probe) => probe.offsetHeight));
    for (const probe of probes) probe.remove();
    this.find(".lpt-story").style.minHeight = `${height + 1}px`;
  }

  show(step) {
    this.step = step;
    const frame = this.frames.get(step);
    const slider = this.find("input");
    slider.value = step;
    slider.setAttribute("aria-valuetext", `${step} of ${this.last}${frame ? `: ${frame.title}` : ""}`);
    this.find(".lpt-count").textContent = `${step} / ${this.last}`;
    // Not `disabled`: a disabled button drops the focus, and the next key would go to the notebook.
    for (const button of this.root.querySelectorAll("[data-go]")) {
      const end = ["first", "previous"].includes(button.dataset.go) ? 0 : this.last;
      button.classList.toggle("lpt-spent", step === end);
    }
    this.root.classList.toggle("lpt-waiting", !frame);
    this.find(".lpt-title").textContent = frame ? frame.title : "Waiting for the kernel to send this step…";
    if (frame && frame !== this.painted) this.paint(frame);
  }

  paint(frame) {
    this.painted = frame;
    const columns = frame.columns.map(([key]) => {
      const column = document.createElement("col");
      column.style.width = `${this.widths.get(key)}ch`;
      return column;
    });
    this.find("table").style.width = `${this.tableWidth(frame)}ch`;
    this.find("colgroup").replaceChildren(...columns);
    this.find("tbody").innerHTML = frame.rows; // escaped in Python
    this.find(".lpt-story").replaceChildren(...story(frame));
    for (const node of this.timed) {
      const seen = Number(node.dataset.first) <= this.step && this.step <= Number(node.dataset.last ?? this.last);
      node.style.display = seen ? "" : "none";
    }
  }
}

export default {
  render({ model, el }) {
    const player = new Player(model, el);
    return () => player.close();
  },
};

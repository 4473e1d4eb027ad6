// Ties the tableau to the picture: a variable's row and column light up with the line on which it is 0.

const POINTABLE = "[data-row], [data-column], [data-wall], [data-walls], [data-say]";

export function link(root, say) {
  const point = (event) => {
    if (event.buttons) return; // a drag has the status line
    const node = event.target.closest(POINTABLE);
    light(root, node ? namesOf(node) : [], Boolean(node?.closest("svg")));
    if (!event.target.closest(".lpt-dragged")) say(node?.dataset.say ?? "");
  };
  root.addEventListener("pointerover", point);
  root.addEventListener("focusin", point);
  root.addEventListener("pointerleave", point);
}

function namesOf({dataset}) {
  return [dataset.row, dataset.column, dataset.wall, ...JSON.parse(dataset.walls ?? "[]")].filter(Boolean);
}

function light(root, names, fromPicture) {
  for (const node of root.querySelectorAll(".lpt-lit")) node.classList.remove("lpt-lit");
  if (!names.length) return;
  const lit = fromPicture ? "[data-row], [data-column], [data-wall]" : "th, [data-wall]";
  for (const node of root.querySelectorAll(lit)) {
    if (namesOf(node).some((name) => names.includes(name))) node.classList.add("lpt-lit");
  }
}

/** Thickens the lines of these variables. */
export function markTight(root, names) {
  for (const node of root.querySelectorAll("[data-wall]"))
    node.classList.toggle("lpt-binding", names.includes(node.dataset.wall));
}

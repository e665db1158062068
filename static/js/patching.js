// Making an element hold new markup, while changing as little of it as can be.
// A Content-Security-Policy may forbid styles in markup. It never forbids those that a script sets.

export function patchHtml(morphdom, target, markup) {
  const wanted = target.cloneNode(false);
  wanted.innerHTML = markup.replaceAll(' style="', ' data-style="');
  morphdom(target, wanted, {
    childrenOnly: true,
    onBeforeElUpdated(old, fresh) {
      if (old !== target && old.hasAttribute("data-later")) return false;
      if (old.tagName === "DETAILS") fresh.open = old.open;
      return !old.isEqualNode(fresh);
    },
  });
  if (!markup.includes(' style="')) return;
  for (const styled of target.querySelectorAll("[data-style]")) styled.style.cssText = styled.dataset.style;
}

const SVG = "http://www.w3.org/2000/svg";
const TAG = /<(text)( [^>]*)>(.*?)<\/text>|<(\w+)([^>]*)>|<\/\w+>/gs;
const LETTERS = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'" };
const unescaped = (text) => (text.includes("&") ? text.replace(/&[^;]+;/g, (code) => LETTERS[code]) : text);

// A drawing changes in every frame of a drag, and parsing it as HTML would take a sixth of the frame.
// Its markup is our own and is regular, so each tag is compared with the text that its element was
// made from. A large layer comes in parts: the first one `begins` it, and the last one `ends` it.
export function patchSvg(layer, markup, begins, ends) {
  let parent = layer;
  let next = begins ? layer.firstChild : layer.nextToPatch;
  for (const tag of markup.matchAll(TAG)) {
    const [whole, name, attributes, inside] = [tag[0], tag[1] ?? tag[4], tag[2] ?? tag[5], tag[3]];
    if (!name) {
      removeFrom(next);
      [parent, next] = [parent.parentNode, parent.nextSibling];
      continue;
    }
    const shape = next?.madeFrom === whole ? next : remade(parent, next, name, attributes, inside);
    shape.madeFrom = whole;
    if (inside !== undefined || attributes.endsWith("/")) next = shape.nextSibling;
    else [parent, next] = [shape, shape.firstChild];
  }
  layer.nextToPatch = ends ? removeFrom(next) : next;
}

function remade(parent, old, name, attributes, inside) {
  const parts = attributes.split('"'); // a name, its value, the next name…
  const isAlike = old?.localName === name && old.parts.length === parts.length
    && parts.every((part, i) => i % 2 || part === old.parts[i]);
  const shape = isAlike ? old : document.createElementNS(SVG, name);
  for (let i = 1; i < parts.length; i += 2) {
    if (parts[i] === shape.parts?.[i]) continue;
    if (parts[i - 1] === " style=") shape.style.cssText = parts[i];
    else shape.setAttribute(parts[i - 1].slice(1, -1), unescaped(parts[i]));
  }
  if (inside !== shape.inside) {
    if (inside.includes("<")) shape.innerHTML = inside;
    else shape.textContent = unescaped(inside);
  }
  if (!isAlike) old ? old.replaceWith(shape) : parent.append(shape);
  return Object.assign(shape, { parts, inside });
}

function removeFrom(first) {
  while (first?.nextSibling) first.parentNode.lastChild.remove();
  first?.remove();
}

// Views describe what they want as plain nodes, and render() changes only what differs. So a live update never takes away
// the focus, a selection or a tooltip. Strings become text nodes: nothing here can parse markup.

/** @typedef {Record<string, any>} Props */
/** @typedef {{ tag: string, props: Props, children: (VNode | string)[] }} VNode */
/** @typedef {VNode | string | number | false | null | undefined} Leaf */
/** @typedef {Leaf | readonly (Leaf | readonly Leaf[])[]} Child */

/** @type {WeakMap<Node, VNode>} */
const drawn = new WeakMap();

/**
 * Describes an element. Among the props, `key` identifies it among its siblings, and `model`, `value` and `on…` are
 * properties; all others are attributes.
 * @param {string} tag
 * @param {Props | null} [props]
 * @param {...Child} children
 * @returns {VNode}
 */
export function h(tag, props, ...children) {
  return { tag, props: props ?? {}, children: flatten(children) };
}

/**
 * Makes an element's content match the given nodes.
 * @param {Element} parent
 * @param {...Child} children
 */
export function render(parent, ...children) {
  patchChildren(parent, flatten(children));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {Child[]} children */
function flatten(children) {
  return /** @type {Leaf[]} */ (children.flat(2)).flatMap((child) => (typeof child === 'number' ? `${child}` : child || []));
}

/**
 * Nodes match by tag and key, and those without a key by their order among their like.
 * @param {(VNode | string | undefined)[]} nodes
 */
function identify(nodes) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  return nodes.map((node) => {
    const kind = typeof node === 'object' ? `${node.tag} ${node.props.key ?? ''}` : 'text';
    const count = seen.get(kind) ?? 0;
    seen.set(kind, count + 1);
    return `${count} ${kind}`;
  });
}

/**
 * @param {Element} parent
 * @param {(VNode | string)[]} children
 */
function patchChildren(parent, children) {
  const present = [...parent.childNodes];
  const existing = new Map(identify(present.map((node) => drawn.get(node))).map((id, i) => [id, present[i]]));
  const ids = identify(children);
  const wanted = new Set(ids);
  existing.forEach((node, id) => wanted.has(id) || node.remove());

  const focused = document.activeElement;
  let next = parent.firstChild;
  children.forEach((child, i) => {
    const node = existing.get(ids[i]) ?? (typeof child === 'string' ? new Text() : document.createElement(child.tag));
    patch(node, child);
    if (node === next) {
      next = next.nextSibling;
    } else {
      parent.insertBefore(node, next);
    }
  });

  // Moving a row drops its focus.
  if (focused instanceof HTMLElement && focused !== document.activeElement && parent.contains(focused)) {
    focused.focus({ preventScroll: true });
  }
}

/**
 * @param {Node} node
 * @param {VNode | string} wanted
 */
function patch(node, wanted) {
  if (typeof wanted === 'string') {
    if (node.nodeValue !== wanted) {
      node.nodeValue = wanted;
    }
    return;
  }

  const before = drawn.get(node);
  if (before === wanted) {
    return;
  }

  const element = /** @type {Element} */ (node);
  for (const name in { ...before?.props, ...wanted.props }) {
    if (name !== 'key' && before?.props[name] !== wanted.props[name]) {
      setProp(element, name, wanted.props[name]);
    }
  }

  drawn.set(node, wanted);
  // A custom element owns its content.
  if (!wanted.tag.includes('-')) {
    patchChildren(element, wanted.children);
  }
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {any} value
 */
function setProp(element, name, value) {
  if (name === 'model' || name === 'value' || name.startsWith('on')) {
    Reflect.set(element, name, value ?? null);
  } else if (value === false || value === null || value === undefined) {
    element.removeAttribute(name);
  } else {
    element.setAttribute(name, value === true ? '' : value);
  }
}

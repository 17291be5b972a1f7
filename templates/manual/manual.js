/* The theme, the list of contents, folding, copying and printing. Pages read well without them. */
(function () {
  "use strict";
  const html = document.documentElement;
  const THEME = "lddc-manual-theme";

  html.classList.add("scripted");
  try {
    html.dataset.theme = localStorage.getItem(THEME) || "";
  } catch {
    /* Storage is refused: the system's theme holds. */
  }

  function switchTheme() {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    html.dataset.theme = (html.dataset.theme || system) === "dark" ? "light" : "dark";
    try {
      localStorage.setItem(THEME, html.dataset.theme);
    } catch {
      /* Storage is refused: the choice lasts for this page. */
    }
  }

  function button(text, action) {
    const made = document.createElement("button");
    made.type = "button";
    made.textContent = text;
    made.addEventListener("click", () => action(made));
    return made;
  }

  /* The names come from the search index, so that each page need not carry them all. */
  function listNames(contents, kind, page) {
    const { section } = html.dataset;
    const names = window.manualEntries.filter(
      (entry) => entry[1] === kind && entry[2].startsWith(`${section}${kind}/`));
    const here = html.dataset.page.slice(section.length);
    if (!names.length) return;
    const group = document.createElement("details");
    const list = document.createElement("ul");
    group.appendChild(document.createElement("summary")).textContent = `${page} (${names.length})`;
    group.open = here.startsWith(`${kind}/`) || names.length <= 40 ||
      (kind === "class" && !here.startsWith("attribute"));
    for (const [name, , link] of names) {
      const anchor = document.createElement("a");
      anchor.href = html.dataset.root + link;
      for (const word of name.match(/[^_]+_*|_+/g)) anchor.append(word, document.createElement("wbr"));
      if (link === html.dataset.page) anchor.setAttribute("aria-current", "page");
      list.appendChild(document.createElement("li")).append(anchor);
    }
    contents.appendChild(group).append(list);
  }

  function setUpContents() {
    const contents = document.getElementById("contents");
    const menu = document.getElementById("menu");
    const reveal = () => {
      const current = contents.querySelector("details [aria-current]");
      if (current && current.offsetTop > contents.clientHeight - 80) {
        contents.scrollTop = current.offsetTop - contents.clientHeight * 0.6;
      }
    };
    const show = (shown) => {
      html.classList.toggle("menu-open", shown);
      menu.setAttribute("aria-expanded", shown);
      reveal();
    };
    listNames(contents, "class", "Classes");
    listNames(contents, "attribute", "Attributes");
    reveal();
    menu.addEventListener("click", () => show(!html.classList.contains("menu-open")));
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && html.classList.contains("menu-open")) {
        show(false);
        menu.focus();
      }
    });
  }

  function setUpTree(tree) {
    const folds = [...tree.querySelectorAll("details details")];
    if (folds.length < 3) return;
    const tools = document.createElement("div");
    tools.className = "tools";
    tools.append(
      button("Expand all", () => folds.forEach((fold) => (fold.open = true))),
      button("Collapse all", () => folds.forEach((fold) => (fold.open = false))),
    );
    tree.prepend(tools);
  }

  async function copy(listing, pressed) {
    const code = listing.querySelector("code");
    try {
      await navigator.clipboard.writeText(code.textContent);
      pressed.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code);
      pressed.textContent = "Selected";
    }
    setTimeout(() => (pressed.textContent = "Copy"), 1500);
  }

  addEventListener("beforeprint", () => {
    const closed = [...document.querySelectorAll("main .fold:not([open])")];
    closed.forEach((fold) => (fold.open = true));
    addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
  });

  document.addEventListener("DOMContentLoaded", () => {
    document.getElementById("theme").addEventListener("click", switchTheme);
    setUpContents();
    document.querySelectorAll(".tree").forEach(setUpTree);
    for (const listing of document.querySelectorAll(".listing.xml")) {
      listing.append(button("Copy", (pressed) => copy(listing, pressed)));
    }
  });
})();

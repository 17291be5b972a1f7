/* Search as you type. Entries are only ever put into the page as text. */
(function () {
  "use strict";
  const MOST = 40;
  const { root, prefix: home } = document.documentElement.dataset;
  const [input, found, results, count] = ["search", "found", "results", "count"].map((id) =>
    document.getElementById(id),
  );
  const fold = (text) => text.toLowerCase().replace(/[\s_]+/g, " ").trim();
  let entries;
  let active = -1;

  /* Lower is better: the whole name, its start, its words, its letters, then the text. */
  function rank(entry, query, words) {
    if (entry.key === query) return 0;
    if (entry.key.startsWith(query)) return 1;
    if (words.every((word) => ` ${entry.key}`.includes(` ${word}`))) return 2;
    if (words.every((word) => entry.key.includes(word))) return 3;
    return words.every((word) => entry.all.includes(word)) ? 4 : -1;
  }

  function matches(typed) {
    entries ??= window.manualEntries.map(([name, kind, link, text, of, section]) => ({
      name, kind, link, text, of, section,
      away: section && section !== home ? 1 : 0,
      key: fold(name),
      all: fold(`${name} ${of} ${text}`),
      minor: { namespace: 0, class: 0, attribute: 0, annotation: 2 }[kind] ?? 1,
    }));
    /* A name pasted from a label has brackets and a prefix, which in a site chooses the section. */
    const bare = typed.replace(/^<\/?([^\s<>]+)>?$/, "$1");
    const [, prefix, rest] = bare.match(/^([^\s:]+):(.+)/) ?? [];
    const within = prefix ? entries.filter((entry) => (entry.section ?? home) === prefix) : [];
    const name = within.length ? rest : bare;
    const query = fold(name);
    const words = query.split(" ");
    return (within.length ? within : entries)
      .map((entry) => ({ entry, rank: entry.name === name ? -0.5 : rank(entry, query, words) }))
      .filter((match) => match.rank > -1)
      .sort((a, b) =>
        a.rank - b.rank || a.entry.minor - b.entry.minor || a.entry.away - b.entry.away ||
        a.entry.name.length - b.entry.name.length)
      .map((match) => match.entry);
  }

  function part(className, text) {
    return Object.assign(document.createElement("span"), { className, textContent: text });
  }

  function option(entry, index) {
    const link = document.createElement("a");
    Object.assign(link, { id: `result-${index}`, href: root + entry.link, tabIndex: -1 });
    link.setAttribute("role", "option");
    link.append(
      part(`name ${entry.minor ? "" : entry.kind}`, entry.name),
      part("what", entry.kind + (entry.of ? ` of ${entry.of}` : "") + (entry.section ? ` in ${entry.section}` : "")),
      part("text", entry.text.slice(0, 200)),
    );
    return link;
  }

  function activate(index) {
    results.children[active]?.removeAttribute("aria-selected");
    input.removeAttribute("aria-activedescendant");
    const chosen = results.children[(active = index)];
    if (!chosen) return;
    chosen.setAttribute("aria-selected", "true");
    input.setAttribute("aria-activedescendant", chosen.id);
    chosen.scrollIntoView({ block: "nearest" });
  }

  function show(shown) {
    found.hidden = !shown;
    input.setAttribute("aria-expanded", shown);
  }

  function search() {
    const typed = input.value.trim();
    const all = typed ? matches(typed) : [];
    results.replaceChildren(...all.slice(0, MOST).map(option));
    count.textContent = all.length > MOST ? `The first ${MOST} of ${all.length} results`
      : `${all.length || "No"} result${all.length === 1 ? "" : "s"}`;
    show(Boolean(typed));
    activate(0);
  }

  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  input.addEventListener("blur", () => show(false));
  input.addEventListener("keydown", (event) => {
    const total = results.children.length;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step && total) {
      event.preventDefault();
      activate((active + step + total) % total);
    } else if (event.key === "Enter") {
      results.children[active]?.click();
    } else if (event.key === "Escape") {
      input.value = "";
      input.blur();
    }
  });
  /* Pressing a result must not take the focus, which would close the list before the click. */
  found.addEventListener("mousedown", (event) => event.preventDefault());
  results.addEventListener("click", () => input.blur());
  document.addEventListener("keydown", (event) => {
    const modified = event.ctrlKey || event.metaKey;
    if (modified ? event.key === "k" : event.key === "/" && event.target !== input) {
      event.preventDefault();
      input.focus();
      input.select();
    }
  });
})();

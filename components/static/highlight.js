// Splits a formulation's TOML into coloured tokens. The strings of some keys are expressions, and are split further.
const PROSE_KEYS = new Set(["problem", "extends", "remove", "title", "source", "about", "fault", "repair", "name", "means", "say", "otherwise",
  "question", "reveal", "attempt", "task", "hint", "kind", "link", "sample", "input", "without", "panels"]);
const KEYWORDS = new Set(["for", "in", "if", "else", "and", "or", "not"]);
const TOML = /(#.*)|(^[ \t]*\[\[?[\w.]+\]\]?)|((?:[\w-]+|"[^"\n]*")(?=[ \t]*=))|("""[^]*?(?:"""|(?![^]))|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?)|\w+|[^]/gm;

function* expressionTokens(text, kinds) {
  for (const [token, word, number] of text.matchAll(/([A-Za-z]\w*)|(\d[\d.]*)|[^]/g)) {
    yield [number ? "number" : KEYWORDS.has(word) ? "keyword" : (kinds.get(word) ?? ""), token];
  }
}

function* tokens(text, kinds) {
  let lastKey = "";
  for (const [token, comment, table, key, string] of text.matchAll(TOML)) {
    lastKey = key ?? lastKey;
    if (string && !PROSE_KEYS.has(lastKey)) yield* expressionTokens(token, kinds);
    else yield [comment ? "comment" : table ? "table" : key ? "key" : string ? "prose" : "", token];
  }
}

/** For each line, its tokens as [kind, text]. `kinds` gives the kind of each name in scope. */
export function colouredLines(text, kinds) {
  const lines = [[]];
  for (const [kind, token] of tokens(text, kinds)) {
    token.split("\n").forEach((part, place) => {
      if (place) lines.push([]);
      const last = lines.at(-1).at(-1);
      if (last?.[0] === kind) last[1] += part;
      else if (part) lines.at(-1).push([kind, part]);
    });
  }
  return lines;
}

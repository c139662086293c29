// OPML in the benchmark. ../formats.js explains the exports.
export const extension = 'opml';
export const parser = "htmlparser2's tokenizer";

export function print(root) {
  const element = ({ title, id, done, tags, sections }, indent) => {
    const tag = `${indent}<outline text="${title}" id="${id}" done="${done}" tags="${tags.join(' &amp; ')}"`;
    return sections ? `${tag}>\n${elements(sections, `${indent}\t`)}${indent}</outline>\n` : `${tag}/>\n`;
  };
  const elements = (items, indent) => items.map((item) => element(item, indent)).join('');
  const head = `\t<head>\n\t\t<title>${root.title}</title>\n\t</head>\n`;
  const body = `\t<body>\n${elements(root.sections, '\t\t')}\t</body>\n`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<opml version="2.0">\n${head}${body}</opml>\n`;
}

export const parse = `
  const { Tokenizer } = await import('htmlparser2');
  const events = 'attribdata attribentity attribend attribname cdata closetag comment declaration end ' +
    'opentagend opentagname processinginstruction selfclosingtag text textentity';
  const callbacks = Object.fromEntries(events.split(' ').map((event) => ['on' + event, () => {}]));
  const tokenizer = new Tokenizer({ xmlMode: true }, callbacks);
  tokenizer.write(text);
  tokenizer.end();
`;

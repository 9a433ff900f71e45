import fc from 'fast-check';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { RunProvider, createRunStore } from '../../app';
import { parseParagraph } from '../../lessons/format/prose';
import { aboutOf } from '../../collectors/choice';
import { lookUp } from '../glossary/look-up';
import { Prose } from './Prose';

const store = createRunStore({}, () => ({}));
const html = (text) =>
  renderToStaticMarkup(
    <RunProvider store={store}>
      <Prose text={parseParagraph(text.split('\n'))} />
    </RunProvider>,
  );

test('the subset is rendered', () => {
  expect(html('a `b * c` **d `e`** *f* \\*g\\*\nh\n- i\n- j')).toBe(
    '<p>a <code>b * c</code> <strong>d <code>e</code></strong> <em>f</em> *g* h</p>' +
      '<ul><li>i</li><li>j</li></ul>',
  );
  expect(html('2 * 3 * 4')).toBe('<p>2 * 3 * 4</p>');
  expect(html('[[roots|root]]')).toContain('class="term">roots</span>');
});

test.each(['no such term', 'constructor'])(
  'no glossary has “%s”, which then turns to text',
  async (term) => {
    expect(html(`[[${term}]]`)).toContain(`>${term}<`);
    expect(await lookUp(term, aboutOf({}))).toBeNull();
  },
);

test('HTML, links and images stay text', () => {
  expect(html('<img src=x onerror=f()> [a](javascript:f()) ![b](b.png)')).toBe(
    '<p>&lt;img src=x onerror=f()&gt; [a](javascript:f()) ![b](b.png)</p>',
  );
});

test('whatever the text, only our own tags and attributes come out', () => {
  const signs = [...'<>"\'`*{}|\\&', '[[', ']]', '**', '\n- ', 'root', '<script>', '" href="', 'a'];
  const ours = /<\/?(p|ul|li|code|strong|em|span)( (class="[a-z-]+"|role="link"|tabindex="0"))*>/g;
  const text = fc.array(fc.constantFrom(...signs), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(text, (parts) => !/[<>]/.test(html(parts.join('')).replace(ours, ''))),
    { seed: 7, numRuns: 2000 },
  );
});

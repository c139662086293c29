// Ordinary Ink components, as someone who adds a pane would write them, on our changed Ink.
import { Box, Spacer, Text, Transform } from 'ink';
import { useEffect, useState } from 'react';
import { expect, it, vi } from 'vitest';
import { useCaret } from '../../../src/ui/view/caret.js';
import { Renderer } from '../../../src/ui/view/renderer.js';
import { themeFor } from '../../../src/ui/view/theme.js';
import { rowsOf } from '../screen.js';

const renderer = await Renderer.create(themeFor(true), () => {});
const drawn = (element, columns = 20) => rowsOf(renderer.render(element, columns));

it('uses the output stage that ships, which sends text to its column', () => {
  const element = (
    <Box marginLeft={3}>
      <Text color="red" bold>
        a
      </Text>
    </Box>
  );
  expect(renderer.render(element, 20).rows).toEqual(['\x1b[4G\x1b[1m\x1b[31ma\x1b[39m\x1b[22m']);
});

it('sizes a box by its text, wide characters included', () => {
  expect(
    drawn(
      <Box>
        <Box borderStyle="round" paddingX={1} flexDirection="column">
          <Text color="green">食パン🥨</Text>
          <Text>ab</Text>
        </Box>
        <Text>next</Text>
        <Spacer />
        <Text>end</Text>
      </Box>,
      22,
    ),
  ).toEqual(['╭──────────╮next   end', '│ 食パン🥨 │', '│ ab       │', '╰──────────╯']);
});

it('wraps, truncates and transforms text, and moves what follows', () => {
  expect(
    drawn(
      <Box flexDirection="column">
        <Text>one two three four</Text>
        <Text wrap="truncate">one two three</Text>
        <Transform transform={(line) => line.toUpperCase()}>
          <Text>last</Text>
        </Transform>
      </Box>,
      10,
    ),
  ).toEqual(['one two', 'three four', 'one two t…', 'LAST']);
});

it('hides what overflows, and never shows half a wide character', () => {
  expect(
    drawn(
      <Box>
        <Box width={4} height={2} overflow="hidden">
          <Box width={8} flexShrink={0} marginLeft={-1}>
            <Text>{'abcdefg\n漢字漢字\nhidden'}</Text>
          </Box>
        </Box>
        <Text>{'|\n|'}</Text>
      </Box>,
    ),
  ).toEqual(['bcde|', ' 字 |']);
});

it('draws a box over other text, which keeps its style on both sides', () => {
  const frame = renderer.render(
    <Box>
      <Text color="red">{'abcdefgh\n漢字漢字'}</Text>
      <Box position="absolute" marginLeft={3}>
        <Text>{'XY\nXY'}</Text>
      </Box>
    </Box>,
    20,
  );
  expect(rowsOf(frame)).toEqual(['abcXYfgh', '漢 XY 字']);
  expect(frame.rows[0]).toBe('\x1b[31mabc\x1b[39m\x1b[4GXY\x1b[6G\x1b[31mfgh\x1b[39m');
});

it('puts the caret where the layout has put its box, and hides it with the box', () => {
  const Input = () => (
    <Box ref={useCaret(2)}>
      <Text>abc</Text>
    </Box>
  );
  const element = (
    <Box padding={1}>
      <Text>Name: </Text>
      <Input />
    </Box>
  );
  expect(renderer.render(element, 20).caret).toEqual({ row: 1, column: 9 });
  expect(renderer.render(<Text>none</Text>, 20).caret).toBeUndefined();
});

it('hands over the frame of a component that changes by itself', async () => {
  function Later() {
    const [text, setText] = useState('before');
    useEffect(() => void setImmediate(() => setText('after')), []);
    return <Text>{text}</Text>;
  }
  const onChange = vi.fn();
  const own = await Renderer.create(themeFor(true), onChange);
  expect(own.render(<Later />, 20).rows).toEqual(['before']);
  await vi.waitFor(() => expect(onChange).toHaveBeenLastCalledWith({ rows: ['after'], caret: undefined }));
});

it("throws a component's error, and draws again afterwards", () => {
  function Broken() {
    throw new Error('broken');
  }
  expect(() => drawn(<Broken />)).toThrow('broken');
  expect(drawn(<Text>fine</Text>)).toEqual(['fine']);
});

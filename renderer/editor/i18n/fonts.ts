/** As `--font` in tokens.css, which a canvas cannot read. Without the Japanese ones, kanji may take Chinese shapes. */
export const CANVAS_FONTS =
  "'Inter Variable', 'Hiragino Sans', 'Yu Gothic UI', 'Meiryo UI', 'Noto Sans CJK JP', 'Noto Sans JP', sans-serif"

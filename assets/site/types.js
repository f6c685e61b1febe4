// What a published page says about its site. It mirrors fvslib/site/shell.py.

/**
 * Files are named from the root.
 * @typedef {object} Site
 * @property {string} root The address of the site's folder.
 * @property {string} page The page that the visitor arrived at.
 * @property {Record<string, string>} snapshots The file of first replies for each lesson, and each "/page".
 * @property {string[]} readingPages The pages that look the same whatever work the browser holds.
 * @property {string} worker
 * @property {string[]} archives Python, the packages and fvslib.
 * @property {string} course The archive of the lessons and their answers.
 * @property {number} engineBytes The size of those archives together.
 * @property {string} wholeFont
 * @property {Record<string, string>} textFonts The file of each style of the text's font.
 * @property {(file: string) => Promise<any>} open
 */

/**
 * @typedef {object} Assets
 * @property {Record<string, string>} styles
 * @property {string} font The characters of the mathematical font that the published pages use.
 * @property {Record<string, import("../types.js").Reply>} emptyPages The navigation alone, for each page.
 * @property {Record<string, string>} emptyParts
 */

export {};

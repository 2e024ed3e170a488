import { expect, test } from "bun:test";
import { repeated } from "../support/answers.ts";
import { textOfHtml } from "../support/pages.ts";

const words = (count) => "word ".repeat(count);
const links = (count, label = "link") => repeated(count, `<a>${label}</a>`).join("");

/** Whether the word "it" in this markup is kept, on a page with 200 characters of other text. */
const isKept = (html) => /\bit\b/.test(textOfHtml(`<p>${words(40)}</p>${html}`));

test.each([
  "<nav>it</nav>",
  '<div role="navigation">it</div>',
  "<button>it</button>",
  "<header>it</header>",
  '<a class="btn">it</a>',
  '<div id="cookieBanner">it</div>',
  "<p hidden>it",
  '<p aria-hidden="true">it',
  '<p style="DISPLAY: none">it',
  '<p style="font-size:0">it',
  '<p class="a sr-only">it',
  '<p class="d-none">it',
  "<div hidden><h1>it</h1></div>",
  `<div class="sidebar"><a>it ${words(40)}</a></div>`,
  `<div class="masthead">${links(5, "it is a label that is rather long")}</div>`,
  `<ul>${links(4, "it")}</ul>`,
  `it<main>${words(20)}</main>`,
  `it<article>${words(2)}</article><article>${words(60)}</article>`,
  `<main>${words(400)}<div class="comments">it ${words(400)}</div></main>`,
])("%s is left out", (html) => {
  expect(isKept(html)).toBe(false);
});

test.each([
  "<button>Is it free? </button>",
  '<a class="btn">Is it free?</a>',
  '<a class="btn">it is a label that is longer than most</a>',
  "<a>it</a>",
  "<aside><h1>it</h1></aside>",
  '<div class="sidebar"><h1>it</h1></div>',
  "<section><header>it</header></section>",
  '<div class="has-sidebar">it</div>',
  '<div class="header">it</div>',
  `<div class="sidebar">it ${words(20)}</div>`,
  '<p hidden="until-found">it',
  '<p hidden role="tabpanel">it',
  '<p hidden class="FAQ">it',
  '<p style="font-size:0.5em">it',
  '<p class="hidden md:block">it',
  `<div hidden><h1>it</h1>${words(60)}</div>`,
  `<div hidden><main>it ${words(20)}</main></div>`,
  `<ul>${links(3, "it")}</ul>`,
  `<p>${links(4, "it")}</p>`,
  `<ul>${links(4, "it")} and more</ul>`,
  `<ul>${links(4, "it is a label that is rather long")}</ul>`,
  `<ul>${links(200, "it")}</ul>`,
  `it<main>${words(10)}</main>`,
  `it<article>${words(30)}</article>`,
  `<main>${words(100)}<div class="comments">it ${words(400)}</div></main>`,
  `<div class="comments"><article>it ${words(400)}</article></div>`,
])("%s is kept", (html) => {
  expect(isKept(html)).toBe(true);
});

test("very deep text keeps its order, without what is hidden", () => {
  expect(textOfHtml(`${"<div>".repeat(300)}a<b>b<i>c</i></b><script>x</script><p hidden>y</p>d`)).toBe(
    "a b c d",
  );
});

test("what says that it is not hidden is kept", () => {
  expect(isKept('<p aria-hidden="false">it')).toBe(true);
});

test("an article's share is of what is left without the menus", () => {
  expect(isKept(`<nav>${words(900)}</nav>it<article>${words(200)}</article>`)).toBe(false);
});

// What the book's scripts expect of the page.

declare const MiniSearch: typeof import("minisearch").default;

interface BookSection {
  page: string;
  title: string;
  href: string;
  text: string;
}

interface Window {
  bookSections: BookSection[];
  katex?: { render(tex: string, into: Element, options: { displayMode: boolean; throwOnError: boolean }): void };
}

import { StyleModule } from 'style-mod';

/**
 * CodeMirror writes its styles into a <style> element, which the content security policy forbids.
 * This sends them to a constructed style sheet, which it allows. Every editor has the same styles.
 */
export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  StyleModule.mount = (_root, modules) => {
    const rules = [modules].flat().map((module) => module.getRules());
    sheet.replaceSync(rules.join('\n'));
  };
}

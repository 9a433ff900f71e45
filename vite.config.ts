import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

/** The development server injects inline scripts and styles, which the page's policy forbids. */
const withoutSecurityPolicy: Plugin = {
  name: 'without-security-policy',
  apply: 'serve',
  transformIndexHtml: (html) =>
    html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ''),
};

export default defineConfig({
  base: './',
  plugins: [react(), withoutSecurityPolicy],
  worker: { format: 'es' },
  build: {
    outDir: process.env.CAMLSCOPE_SITE ?? 'dist/site',
    emptyOutDir: true,
    target: 'es2023',
    // The content security policy allows no data: scripts or fonts.
    assetsInlineLimit: 0,
  },
});

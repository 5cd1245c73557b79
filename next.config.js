const security = [
  // The pages ask nothing of another host, and the browser holds them to it.
  {
    key: 'Content-Security-Policy',
    value: "default-src 'self' 'unsafe-inline' 'unsafe-eval' blob: data:; frame-ancestors 'self'; base-uri 'self'",
  },
  { key: 'X-Content-Type-Options', value: 'nosniff' },
];

/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  agentRules: false,
  // `npm test` checks the types, and a first start should not wait for that.
  typescript: { ignoreBuildErrors: true },
  // Chat apps that Next does not know read a link's tags only from the head.
  htmlLimitedBots: /.*/,
  images: { unoptimized: true },
  // Next would keep a cache of its own inside the installed package.
  experimental: { isrFlushToDisk: false },
  turbopack: { root: import.meta.dirname },
  headers: async () => [{ source: '/:path*', headers: security }],
  // A browser asks for this in the moment between two pages, when the head names no icon.
  rewrites: async () => [{ source: '/favicon.ico', destination: '/icon.svg' }],
};

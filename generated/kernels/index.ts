// Written by "npm run generate". Each kernel is loaded on first use.

export const kernels = {
  'bend': () => import('./bend.js'),
  'bend-warped': () => import('./bend-warped.js'),
  'coax': () => import('./coax.js'),
  'coax-conical': () => import('./coax-conical.js'),
  'coax-graded': () => import('./coax-graded.js'),
  'coax-spherical': () => import('./coax-spherical.js'),
  'coax-toroidal': () => import('./coax-toroidal.js'),
  'horn': () => import('./horn.js'),
  'plate': () => import('./plate.js'),
  'plate-asymmetric': () => import('./plate-asymmetric.js'),
  'plate-graded': () => import('./plate-graded.js'),
  'plate-irregular': () => import('./plate-irregular.js'),
  'plate-warped': () => import('./plate-warped.js'),
};

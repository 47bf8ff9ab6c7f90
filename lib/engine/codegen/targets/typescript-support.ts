/** The functions that TypeScript lacks, by name, as source. A kernel holds only those that it calls. */
import { LOG_TAIL, TAIL } from '../target.js';

const unary = (name: string, body: string, type = 'Complex'): Record<string, string> => ({
  [name]: `function ${name}(z: Complex | number): ${type} {
  const { re, im } = complex(z);
  ${body}
}`,
});

const binary = (name: string, body: string): Record<string, string> => ({
  [name]: `function ${name}(left: Complex | number, right: Complex | number): Complex {
  const a = complex(left);
  const b = complex(right);
  ${body}
}`,
});

const pair = (re: string, im: string): string => `return { re: ${re}, im: ${im} };`;

export const SUPPORT: Readonly<Record<string, string>> = {
  tail: `/** ${TAIL} */
function tail(first: number, step: number, x: number): number {
  let sum = 1;
  for (let i = 20 + Math.ceil(3 * Math.min(Math.abs(x), 300)); i > 0; i--) {
    const last = first + step * i;
    sum = 1 + (sum * x) / (step === 1 ? last : last * (last - 1));
  }
  return sum;
}`,
  log_tail: `/** ${LOG_TAIL} */
function log_tail(first: number, step: number, x: number): number {
  let rest = 1;
  for (let i = 19; i >= 0; i--) {
    const c = first / step + i;
    rest = 1 - (x * (i + 1) ** 2) / ((c + i + 1) * (c + i + 2) * rest);
    rest = 1 - (x * c ** 2) / ((c + i) * (c + i + 1) * rest);
  }
  return 1 / rest;
}`,
  erf: `function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = 1;
  for (let i = 120; i > 0; i--) sum = 1 + (sum * 2 * x * x) / (2 * i + 1);
  return (2 / Math.sqrt(Math.PI)) * x * Math.exp(-x * x) * sum;
}`,
  complex: `function complex(z: Complex | number): Complex {
  return typeof z === 'number' ? { re: z, im: 0 } : z;
}`,
  ...binary('cadd', pair('a.re + b.re', 'a.im + b.im')),
  ...binary('csubtract', pair('a.re - b.re', 'a.im - b.im')),
  ...binary('cmultiply', pair('a.re * b.re - a.im * b.im', 'a.re * b.im + a.im * b.re')),
  ...binary(
    'cdivide',
    `const size = cabs(b);
  const [x, y] = [b.re / size, b.im / size];
  ${pair('(a.re * x + a.im * y) / size', '(a.im * x - a.re * y) / size')}`,
  ),
  creal: 'const creal = (z: Complex | number): number => complex(z).re;',
  cimag: 'const cimag = (z: Complex | number): number => complex(z).im;',
  ...unary('cabs', 'return Math.hypot(re, im);', 'number'),
  ...unary('cexp', pair('Math.exp(re) * Math.cos(im)', 'Math.exp(re) * Math.sin(im)')),
  ...unary('clog', pair('Math.log(Math.hypot(re, im))', 'Math.atan2(im, re)')),
  ...unary('csin', pair('Math.sin(re) * Math.cosh(im)', 'Math.cos(re) * Math.sinh(im)')),
  ...unary('ccos', pair('Math.cos(re) * Math.cosh(im)', '-Math.sin(re) * Math.sinh(im)')),
  ...unary('csinh', pair('Math.sinh(re) * Math.cos(im)', 'Math.cosh(re) * Math.sin(im)')),
  ...unary('ccosh', pair('Math.cosh(re) * Math.cos(im)', 'Math.sinh(re) * Math.sin(im)')),
  ...unary(
    'catan',
    pair('Math.atan2(2 * re, 1 - re * re - im * im) / 2', 'Math.log1p((4 * im) / (re * re + (1 - im) ** 2)) / 4'),
  ),
  ...unary(
    'csqrt',
    `const [size, angle] = [Math.sqrt(Math.hypot(re, im)), Math.atan2(im, re) / 2];
  ${pair('size * Math.cos(angle)', 'size * Math.sin(angle)')}`,
  ),
  ctail: `/** ${TAIL} */
function ctail(first: number, step: number, x: Complex | number): Complex {
  let sum = complex(1);
  for (let i = 20 + Math.ceil(3 * Math.min(cabs(x), 300)); i > 0; i--) {
    const last = first + step * i;
    sum = cadd(1, cdivide(cmultiply(sum, x), step === 1 ? last : last * (last - 1)));
  }
  return sum;
}`,
  clog_tail: `/** ${LOG_TAIL} */
function clog_tail(first: number, step: number, x: Complex | number): Complex {
  let rest = complex(1);
  for (let i = 19; i >= 0; i--) {
    const c = first / step + i;
    rest = csubtract(1, cmultiply((i + 1) ** 2 / ((c + i + 1) * (c + i + 2)), cdivide(x, rest)));
    rest = csubtract(1, cmultiply(c ** 2 / ((c + i) * (c + i + 1)), cdivide(x, rest)));
  }
  return cdivide(1, rest);
}`,
};

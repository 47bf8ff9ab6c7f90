// The plate-warped kernel. Written by "npm run generate"; lib/kernel/kernel.ts says what each routine gives.

/** The sum over i of x^i first!/(first + step i)!: a Maclaurin series less its first terms. */
function tail(first: number, step: number, x: number): number {
  let sum = 1;
  for (let i = 20 + Math.ceil(3 * Math.min(Math.abs(x), 300)); i > 0; i--) {
    const last = first + step * i;
    sum = 1 + (sum * x) / (step === 1 ? last : last * (last - 1));
  }
  return sum;
}

const line0 = {
  inputs: [["s0",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [x[0]],
      [0, x[0]],
    ];
  },
};

const line1 = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [],
      [],
    ];
  },
};

const line2 = {
  inputs: [["s0",0],["kappa",0],["kappa",1]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0]*x[0]*(x[1]*x[1] + x[2]);
    return [
      [0.16666666666666666*v1],
      [0, -0.16666666666666666*v1],
    ];
  },
};

const line3 = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [],
      [],
    ];
  },
};

const line4 = {
  inputs: [["s0",0],["kappa",0],["kappa",1]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = v1*x[0]*v1;
    const v3 = x[1]*x[1];
    return [
      [0.041666666666666664*v2*(v3*(v3 + 2.2*x[2]) + 1.2*x[2]*x[2])],
      [0, 0.008333333333333333*v3*v2*(v3 + x[2])],
    ];
  },
};

const line5 = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [],
      [],
    ];
  },
};

const line6 = {
  inputs: [["s0",0],["kappa",0],["kappa",1],["kappa",2],["kappa",3]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = x[0]*v1*v1*v1;
    const v3 = x[1]*x[1];
    const v4 = x[2]*x[2];
    const v5 = x[1]*(x[1]*(v3 + 3.990353697749196*x[2]) + 0.7202572347266881*x[3]);
    const v6 = x[3]*x[2];
    const v7 = x[1]*(x[1]*(v5 + 0.10289389067524116*(x[4] + 40.5*v4)) + 0.7202572347266881*v6);
    const v8 = x[1]*(x[1]*(v3 + 3.2569922983380626*x[2]) + 0.635589785164167*x[3]);
    const v9 = x[1]*(x[1]*(v8 + 0.03891366031617349*(x[4] + 67.66666666666667*v4)) + 0.791244426428861*v6);
    const v10 = v2*(v9 + 0.03891366031617349*(x[2]*(x[4] + 5.666666666666667*v4) + x[3]*x[3]));
    return [
      [0.02056878306878307*v2*(v7 + 0.10289389067524116*x[2]*(x[4] + 11.4375*v4)), 0.008465608465608466*v2*(v3*(v3 + 2*x[2]) + v4)],
      [0, -0.16316137566137567*v10],
    ];
  },
};

const shapes0 = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [1],
      [],
      [],
      [1],
      [],
      [1],
      [],
      [],
    ];
  },
};

const shapes1 = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [],
      [],
      [],
      [],
      [],
      [],
      [],
      [],
    ];
  },
};

const shapes2 = {
  inputs: [["s0",0],["s",0],["kappa",0],["kappa",1],["kappa",2]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = 1/x[0]*x[1];
    const v3 = v2*v2;
    const v4 = x[2]*x[2];
    const v5 = x[0]*v1;
    const v6 = v3 - 1;
    const v7 = v4*v6;
    const v8 = x[3]*v6;
    return [
      [],
      [],
      [],
      [0.5*v1*v3*(v4 + x[3])],
      [],
      [],
      [0, -0.3333333333333333*v5*v2*(v7 + v8)],
      [-0.16666666666666666*v5*v2*(x[2]*(v7 + 3*v8) + x[4]*v6)],
    ];
  },
};

const shapes3 = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [],
      [],
      [],
      [],
      [],
      [],
      [],
      [],
    ];
  },
};

const shapes4 = {
  inputs: [["s0",0],["s",0],["kappa",0],["kappa",1],["kappa",2],["kappa",3],["kappa",4]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = v1*v1;
    const v3 = 1/x[0]*x[1];
    const v4 = v3*v3;
    const v5 = x[2]*x[2];
    const v6 = v4 - 2;
    const v7 = v5*v6;
    const v8 = x[3]*v6;
    const v9 = -0.08333333333333333*v2*(v4*(v7 + v8) + 0.4666666666666667*(v5 + x[3]));
    const v10 = x[4]*(v4*v6 + 0.4666666666666667);
    const v11 = v5 + 1.6666666666666667*x[3];
    const v12 = x[2]*(v4*(v7 + 1.6666666666666667*v8) + 0.4666666666666667*v11) + 0.3333333333333333*v10;
    const v13 = x[5]*v6;
    const v14 = x[3]*x[3];
    const v15 = v4 + 2;
    const v16 = x[2]*(x[2]*(v5 + 4*x[3]) + 2*x[4]) + 0.3333333333333333*(x[5] + 3*v14);
    const v17 = v4*(x[2]*(x[2]*(v5*(v4 + 3) - 0.5*x[3]*(v4 - 24)) - 3*x[4]*v6) - 0.5*(v13 - 3*v14*v15));
    const v18 = v2*(x[2]*(v4*(v5*(v4 - 10) + 7*x[3]*(v4 - 3.142857142857143)) + 4.2*v11) + 3*v10);
    const v19 = v2*(v4*(x[2]*(x[2]*(v5*v15 + 12*x[3]) - 2*x[4]*(v4 - 4)) - (v13 + 3*v14*v6)) - 1.4*v16);
    const v20 = v1*x[0]*v1;
    const v21 = v4 - 3.3333333333333335;
    const v22 = x[2]*(v5*(v4 - 5.555555555555555) + 2.6666666666666665*x[3]*(v4 - 5.104166666666667));
    const v23 = x[5]*v21;
    const v24 = x[2]*(x[2]*(v5 + 2.402439024390244*x[3]) + 0.7682926829268293*x[4]);
    const v25 = v4*(x[2]*(v22 + 1.5*x[4]*v21) + 0.16666666666666666*(v23 - 2*v14*(v4 + 4.166666666666667)));
    const v26 = v3*(v25 + 4.555555555555555*(v24 + 0.08536585365853659*(x[5] + 4.428571428571429*v14)));
    const v27 = x[2]*(v5*(v4 + 2.962962962962963) + 2.7777777777777777*x[3]*(v4 + 5.866666666666666));
    const v28 = v4 + 2.6666666666666665;
    const v29 = x[2]*(v27 - 1.6666666666666667*x[4]*(v4 - 7.111111111111111));
    const v30 = x[2]*(x[2]*(v5 + 4.813084112149533*x[3]) + 2.5700934579439254*x[4]);
    const v31 = 3.962962962962963*(v30 + 0.6542056074766355*(x[5] + 4.714285714285714*v14));
    const v32 = v4*(x[6]*v21 - 10*x[4]*x[3]*v28) + 2.3333333333333335*(x[6] + 15.714285714285714*x[4]*x[3]);
    const v33 = v3*(x[2]*(v4*(v29 - 1.1111111111111112*(v23 - 3*v14*v28)) - v31) - 0.1111111111111111*v32);
    const v34 = x[2]*(v4*(v5*v21 + 1.5*x[3]*v21) + 2.3333333333333335*(v5 + 1.5*x[3]));
    return [
      [0, v9],
      [-0.041666666666666664*v2*(x[2]*(v4*(v7 + 3*v8) + 0.4666666666666667*(v5 + 3*x[3])) + v10)],
      [0, -0.375*v2*v12],
      [0.08333333333333333*v2*(v17 - 0.7*v16), v9],
      [0, -0.041666666666666664*v18],
      [0.041666666666666664*v19, v9],
      [0, 0.2*v20*v26],
      [-0.075*v20*v33, 0.13333333333333333*v20*v3*(v34 + 0.25*x[4]*(v4*v21 + 2.3333333333333335))],
    ];
  },
};

const walls = {
  inputs: [["s0",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [0],
      [x[0]],
    ];
  },
};

const weights = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [1],
      [1],
      [1],
    ];
  },
};

const map = {
  inputs: [["kappa",0],["s",0],["z",0],["kappa",1]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[1];
    const v2 = v1*v1;
    const v3 = Math.max(Math.abs(0), Math.abs(-0.1111111111111111*v2));
    const v4 = -v2;
    const v5 = tail(3, 2, v4);
    const v6 = x[1]*(-0.16666666666666666*v2*v5 + 1);
    const v7 = 1/x[0];
    const v8 = Math.sin(v1);
    const v9 = x[1]*x[1];
    const v10 = v9*tail(2, 2, v4);
    const v11 = Math.cos(v1);
    const v12 = v7*v7;
    const v13 = (v3 < 1 ? x[0]*(-0.16666666666666666*x[1]*v9*v5 - (-0.5*x[1]*v10)) : v12*(v8 - x[1]*x[0]*v11));
    return [
      [(v3 < 1 ? v6 : v7*v8)],
      [x[2] - (v3 < 1 ? 0.5*x[0]*v10 : v7*(-v11 + 1))],
      [-x[3]*v13],
      [x[3]*(v3 < 1 ? -(-0.5*v10) - x[1]*v6 : v12*(-v11 - x[1]*x[0]*v8 + 1)) + 1],
      [v11],
      [-v8],
      [1],
    ];
  },
};

const slope0 = {
  inputs: [["s0",0],["kappa",0],["kappa",1]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = x[1]*x[1];
    const v3 = x[0]*x[1]*(v1*(v2*(v1*(v2*(v1*(x[2] + v2) - 42) - 42*x[2]) + 840) + 840*x[2]) - 5040);
    return [
      [-0.0001984126984126984*v3],
    ];
  },
};

export const kernel = {
  name: "plate-warped",
  along: "z",
  across: "s",
  names: ["kappa","s0"],
  constants: [],
  symmetry: "planar",
  field: "maxwell",
  mirror: true,
  isTem: true,
  offer: {"kinds":["plate"],"sections":"axis-arcs","functions":{"kappa":"curvature","s0":"upper_arc"},"mirror":true,"layers":1,"isGraded":false,"hasWidth":false,"hasLeak":false,"isGuide":false},
  line: [line0, line1, line2, line3, line4, line5, line6],
  shapes: [shapes0, shapes1, shapes2, shapes3, shapes4],
  walls,
  weights,
  map,
  slopes: { s0: slope0 },
} as const;

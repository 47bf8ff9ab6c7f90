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
  inputs: [["kappa",1],["s0",0],["kappa",0]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[1]*x[1]*x[1]*(x[2]*x[2] + x[0]);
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
  inputs: [["kappa",1],["s0",0],["kappa",0]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[2]*x[2];
    const v2 = x[1]*x[1];
    const v3 = v2*x[1]*v2;
    return [
      [0.041666666666666664*v3*(v1*(v1 + 2.2*x[0]) + 1.2*x[0]*x[0])],
      [0, 0.008333333333333333*v1*v3*(v1 + x[0])],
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
  inputs: [["kappa",1],["kappa",3],["s0",0],["kappa",0],["kappa",2]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[3]*x[3];
    const v2 = x[0]*x[0];
    const v3 = x[3]*(x[3]*(v1 + 3.990353697749196*x[0]) + 0.7202572347266881*x[4]);
    const v4 = x[4]*x[0];
    const v5 = x[3]*(x[3]*(v3 + 0.10289389067524116*(x[1] + 40.5*v2)) + 0.7202572347266881*v4);
    const v6 = x[2]*x[2];
    const v7 = x[2]*v6*v6*v6;
    const v8 = x[3]*(x[3]*(v1 + 3.2569922983380626*x[0]) + 0.635589785164167*x[4]);
    const v9 = x[3]*(v8 + 0.03891366031617349*(x[1] + 67.66666666666667*v2)) + 0.791244426428861*v4;
    const v10 = v7*(x[3]*v9 + 0.03891366031617349*(x[0]*(x[1] + 5.666666666666667*v2) + x[4]*x[4]));
    return [
      [0.02056878306878307*v7*(v5 + 0.10289389067524116*x[0]*(x[1] + 11.4375*v2)), 0.008465608465608466*v7*(v1*(v1 + 2*x[0]) + v2)],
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
  inputs: [["s",0],["kappa",1],["kappa",0],["s0",0],["kappa",2]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[2]*x[2];
    const v2 = v1 + x[1];
    const v3 = x[0]*x[0];
    const v4 = v3*v2;
    const v5 = x[3]*x[3];
    const v6 = v1 + 3*x[1];
    return [
      [],
      [],
      [],
      [0.5*v4],
      [],
      [],
      [0, 0.3333333333333333*x[0]*(v5*v2 - v4)],
      [0.16666666666666666*x[0]*(x[2]*(v5*v6 - v3*v6) + x[4]*(v5 - v3))],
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
  inputs: [["kappa",1],["s0",0],["kappa",0],["s",0],["kappa",2],["kappa",3],["kappa",4]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[2]*x[2];
    const v2 = v1 + x[0];
    const v3 = x[3]*x[3];
    const v4 = x[1]*x[1];
    const v5 = v4*v4;
    const v6 = -0.08333333333333333*(v3*(v3*v2 - 2*v4*v2) + 0.4666666666666667*v5*v2);
    const v7 = v1 + 3*x[0];
    const v8 = 2*v4;
    const v9 = v3 - v8;
    const v10 = x[4]*v9;
    const v11 = v3*(x[2]*(v3*v7 - 2*v4*v7) + v10) + 0.4666666666666667*v5*(x[2]*v7 + x[4]);
    const v12 = v1 + 1.6666666666666667*x[0];
    const v13 = v5*(x[2]*v12 + 0.3333333333333333*x[4]);
    const v14 = v1 + 4*x[0];
    const v15 = v4*v14;
    const v16 = 3*v10;
    const v17 = x[0]*x[0];
    const v18 = x[5] + 3*v17;
    const v19 = v3*(x[2]*(x[2]*(v3*(v1 - 0.5*x[0]) + 3*v15) - v16) - 0.5*(x[5]*v9 - 3*v17*(v3 + v8)));
    const v20 = v3*(x[2]*(v3*(v1 + 7*x[0]) - 10*v4*(v1 + 2.2*x[0])) + v16) + 4.2*v13;
    const v21 = v3 - 0.23333333333333334*v4;
    const v22 = x[2]*(x[2]*(v3*(v1 + 6*x[0]) - 0.7*v15) + 4*x[4]*(v3 - 0.35*v4)) + x[5]*v21 + 3*v17*v21;
    const v23 = v3 - 3.3333333333333335*v4;
    const v24 = x[4]*v23;
    const v25 = x[2]*(v3*(v1 + 2.6666666666666665*x[0]) - 5.555555555555555*v4*(v1 + 2.45*x[0]));
    const v26 = x[5]*v23;
    const v27 = x[2]*(v25 + 1.5*v24) + 0.16666666666666666*(v26 - 2*v17*(v3 + 4.166666666666667*v4));
    const v28 = x[2]*(x[2]*(v1 + 2.402439024390244*x[0]) + 0.7682926829268293*x[4]);
    const v29 = v3*v27 + 4.555555555555555*v5*(v28 + 0.08536585365853659*(x[5] + 4.428571428571429*v17));
    const v30 = x[2]*(v3*(v1 + 2.7777777777777777*x[0]) + 2.962962962962963*v4*(v1 + 5.5*x[0]));
    const v31 = v3 + 2.6666666666666665*v4;
    const v32 = x[2]*(v30 - 1.6666666666666667*x[4]*(v3 - 7.111111111111111*v4));
    const v33 = x[2]*(x[2]*(v1 + 4.813084112149533*x[0]) + 2.5700934579439254*x[4]);
    const v34 = 3.962962962962963*v5*(v33 + 0.6542056074766355*(x[5] + 4.714285714285714*v17));
    const v35 = 2.3333333333333335*v5*(x[6] + 15.714285714285714*x[4]*x[0]);
    const v36 = x[2]*(v3*(v32 - 1.1111111111111112*(v26 - 3*v17*v31)) - v34);
    const v37 = v1 + 1.5*x[0];
    const v38 = v3*(x[2]*(v3*v37 - 3.3333333333333335*v4*v37) + 0.25*v24);
    return [
      [0, v6],
      [-0.041666666666666664*v11],
      [0, -0.375*(v3*(x[2]*(v3*v12 - 2*v4*v12) + 0.3333333333333333*v10) + 0.4666666666666667*v13)],
      [0.08333333333333333*(v19 - 0.7*v5*(x[2]*(x[2]*v14 + 2*x[4]) + 0.3333333333333333*v18)), v6],
      [0, -0.041666666666666664*v20],
      [0.08333333333333333*(v4*v22 - v3*v3*(x[2]*(x[4] - 0.5*x[2]*v1) + 0.5*v18)), v6],
      [0, 0.2*x[3]*v29],
      [-0.075*x[3]*(v36 - 0.1111111111111111*(v3*(x[6]*v23 - 10*x[4]*x[0]*v31) + v35)), 0.13333333333333333*x[3]*(v38 + 2.3333333333333335*v5*(x[2]*v37 + 0.25*x[4]))],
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
  inputs: [["s",0],["kappa",0],["z",0],["kappa",1]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = x[1]*x[1]*v1;
    const v3 = -v2;
    const v4 = tail(3, 2, v3);
    const v5 = v4*v2 - 6;
    const v6 = tail(2, 2, v3);
    const v7 = x[1]*x[0];
    return [
      [-0.16666666666666666*x[0]*v5],
      [x[2] - 0.5*v6*x[1]*v1],
      [-0.5*x[3]*x[1]*x[0]*v1*(v6 - 0.3333333333333333*v4)],
      [0.5*(x[3]*v1*(v6 + 0.3333333333333333*v5) + 2)],
      [Math.cos(v7)],
      [-Math.sin(v7)],
      [1],
    ];
  },
};

const slope0 = {
  inputs: [["kappa",0],["kappa",1],["s0",0]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = x[2]*x[2];
    const v3 = x[2]*x[0]*(v2*(v1*(v2*(v1*(v2*(x[1] + v1) - 42) - 42*x[1]) + 840) + 840*x[1]) - 5040);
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

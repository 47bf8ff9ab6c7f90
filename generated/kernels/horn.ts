// The horn kernel. Written by "npm run generate"; lib/kernel/kernel.ts says what each routine gives.

const line0 = {
  inputs: [["a",0]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 0.5*x[0]*x[0];
    return [
      [v1],
      [0, v1],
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
  inputs: [["a",0],["a",1]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [-0.25*x[1]*x[1]*x[0]*x[0]],
      [],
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
  inputs: [["a",0],["a",1],["a",3],["a",2]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[3]*x[0];
    const v2 = x[1]*x[1];
    const v3 = x[0]*x[0];
    const v4 = x[2]*v3;
    const v5 = -0.010416666666666666*v2*v3*v3;
    const v6 = x[1]*(x[1]*(v1 + 0.42857142857142855*v2) + 0.14285714285714285*v4);
    return [
      [0.03125*x[1]*v3*(x[1]*(v1 + 6*v2) - 0.3333333333333333*v4), v5],
      [0, 0.14583333333333334*v3*(v6 + 0.14285714285714285*x[3]*x[3]*v3), v5],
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
  inputs: [["a",0],["a",1],["a",5],["a",4],["a",2],["a",3]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[5]*x[1];
    const v2 = x[4]*x[4];
    const v3 = x[3]*x[0];
    const v4 = x[5]*x[4];
    const v5 = x[2]*x[0];
    const v6 = x[1]*(v1 + 0.9*(v2 - 0.027777777777777776*v3)) + 0.35*x[0]*(v4 - 0.07142857142857142*v5);
    const v7 = x[1]*x[1];
    const v8 = x[1]*v7;
    const v9 = x[0]*x[0];
    const v10 = x[4]*x[0];
    const v11 = x[5]*v9;
    const v12 = v2*v9;
    const v13 = x[1]*(x[1]*(v10 - 0.8888888888888888*v7) + 0.4444444444444444*v11);
    const v14 = v9*v9;
    const v15 = x[1]*(v1 - 3.0416666666666665*(v2 - 0.2876712328767123*v3));
    const v16 = x[1]*(v15 + 0.5833333333333334*x[0]*(v4 + 0.14285714285714285*v5));
    const v17 = x[0]*(v16 - 0.08333333333333333*x[4]*x[0]*(v2 - v3)) - 6.833333333333333*x[4]*v7*v7;
    return [
      [0.026041666666666668*x[1]*v9*(x[0]*(x[0]*v6 - 3*x[4]*v8) - 6*v7*v8), -0.01171875*v14*(v13 - 0.1111111111111111*v12)],
      [0, 0.03125*v9*(x[0]*v17 - 2*v8*v8), -0.0013020833333333333*v14*(x[1]*(x[1]*(v10 - 4*v7) + 2*v11) - v12)],
    ];
  },
};

const shapes0 = {
  inputs: [["rho",0],["a",0],["a",1]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [1],
      [],
      [],
      [x[0]],
      [],
      [1],
      [],
      [x[2]*(1/x[1])*x[0]],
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
  inputs: [["a",0],["a",1],["rho",0],["a",2],["a",3]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 1/x[0];
    const v2 = x[2]*x[2];
    const v3 = v1*v2;
    const v4 = v3 - 0.5*x[0];
    const v5 = x[1]*v4;
    const v6 = 0.5*v5;
    const v7 = v1*v1*v2;
    const v8 = x[1]*x[1];
    const v9 = x[3]*v4 - 3*v8*(v7 - 0.16666666666666666);
    const v10 = v2*(v1*x[1]*(x[3] - 1.3333333333333333*v1*v8) - 0.1111111111111111*x[4]);
    const v11 = v1*(v10 + 0.2222222222222222*x[1]*v8) + 0.1111111111111111*(x[4]*x[0] - 7*x[3]*x[1]);
    return [
      [],
      [v6],
      [0, 0.5*x[2]*v5],
      [0.5*x[2]*v9],
      [0, v6],
      [0.5*v9],
      [0, -0.25*x[2]*(x[3]*(v3 - x[0]) - 2*v8*(v7 - 0.5))],
      [1.125*x[2]*v11],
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
  inputs: [["a",0],["a",2],["rho",0],["a",1],["a",3],["a",4],["a",5]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 1/x[0];
    const v2 = x[2]*x[2];
    const v3 = v1*v1*v2;
    const v4 = x[3]*x[3];
    const v5 = v4*(v3 - 1);
    const v6 = v1*v2;
    const v7 = v6 - 2*x[0];
    const v8 = x[1]*x[0];
    const v9 = 2*v8;
    const v10 = v4 - v9;
    const v11 = x[0]*x[0];
    const v12 = v2*(v5 - 0.5*x[1]*v7) + 0.16666666666666666*v11*v10;
    const v13 = 0.125*v12;
    const v14 = v1*v2*x[1];
    const v15 = v2*(v1*(v4*(v3 - 0.3333333333333333) - 0.75*v14) + 1.1666666666666667*x[1]);
    const v16 = x[0]*v11;
    const v17 = x[4]*(v2*v7 + 0.6666666666666666*v16);
    const v18 = v4*(v3 - 0.6);
    const v19 = x[3]*(v2*(v1*(v18 - 0.95*v14) + 0.9*x[1]) + 0.03333333333333333*x[0]*v10) + 0.15*v17;
    const v20 = v4*(v3 - 0.2);
    const v21 = x[4]*v6;
    const v22 = x[1]*x[1];
    const v23 = v1*v22;
    const v24 = x[3]*(x[3]*(v1*(v20 - 1.2*v14) + 0.9333333333333333*x[1]) + 0.2*v21);
    const v25 = x[5]*x[0];
    const v26 = x[4]*x[3];
    const v27 = v1*(v24 - 0.016666666666666666*v2*(x[5] - 9*v23));
    const v28 = v4*x[1];
    const v29 = v4*v4;
    const v30 = 0.011111111111111112*(x[0]*(x[0]*(v25 - 5*(v26 + 1.2*v22)) + 3*v28) + 3*v29);
    const v31 = v2*(v27 + 0.03333333333333333*(v25 - 8*(v26 + 0.875*v22))) - v30;
    const v32 = x[3]*(x[3]*(v1*(v18 - 1.4166666666666667*v14) + 1.25*x[1]) + 0.2833333333333333*v21);
    const v33 = v1*(v32 - 0.03333333333333333*v2*(x[5] - 7*v23));
    const v34 = 0.06666666666666667*(x[0]*(x[0]*(v25 - 0.25*(v26 + 10*v22)) - 0.75*v28) - 0.5*v29);
    const v35 = x[3]*(x[3]*(v1*(v20 - 1.6666666666666667*v14) + 1.1*x[1]) + 0.3333333333333333*v21);
    const v36 = v1*(v35 - 0.041666666666666664*v2*(x[5] - 12*v23));
    const v37 = v2*(v36 - 0.36666666666666664*(v26 + 1.7727272727272727*v22)) - 0.03333333333333333*v29;
    const v38 = x[0]*(v25 - 0.8*(v26 + 6*v22)) - 2.7*(x[5]*v2 + 3.5555555555555554*v28);
    const v39 = v6 - 3*x[0];
    const v40 = v2*(x[6]*v39 - 30*x[4]*x[1]*(v3 - 2.2)) + 2*v11*(x[6]*x[0] - 18*x[4]*x[1]);
    const v41 = x[3]*(v2*(v1*(v5 - v14) + x[1]) + 0.16666666666666666*x[0]*(v4 + v8));
    return [
      [0, v13],
      [-0.375*(x[3]*(v15 - 0.16666666666666666*x[0]*(v4 + v9)) + 0.08333333333333333*v17)],
      [0, -0.625*x[2]*v19],
      [1.875*x[2]*v31, 0.125*x[2]*v12],
      [0, -0.625*v19],
      [1.875*v31, v13],
      [0, -0.625*x[2]*(v2*(v33 + 0.1*(v25 - 3.5*(v26 + 1.1428571428571428*v22))) - v34)],
      [1.875*x[2]*(x[3]*(v1*v37 - 0.027777777777777776*v38) + 0.002777777777777778*v40), 0.125*x[2]*(v41 + 0.16666666666666666*x[4]*(v2*v39 + 2*v16))],
    ];
  },
};

const walls = {
  inputs: [["a",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [0],
      [x[0]],
    ];
  },
};

const weights = {
  inputs: [["rho",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [x[0]],
      [x[0]],
      [x[0]],
    ];
  },
};

const map = {
  inputs: [["rho",0],["z",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [x[0]],
      [x[1]],
      [0],
      [1],
      [1],
      [0],
      [1],
    ];
  },
};

export const kernel = {
  name: "horn",
  along: "z",
  across: "rho",
  names: ["a"],
  constants: [],
  symmetry: "axial",
  field: "scalar",
  mirror: false,
  isTem: true,
  line: [line0, line1, line2, line3, line4, line5, line6],
  shapes: [shapes0, shapes1, shapes2, shapes3, shapes4],
  walls,
  weights,
  map,
  slopes: { },
} as const;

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
  inputs: [["a",1],["a",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [-0.25*x[0]*x[0]*x[1]*x[1]],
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
  inputs: [["a",1],["a",0],["a",2],["a",3]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[1]*x[1];
    const v2 = x[2]*x[1];
    const v3 = x[0]*x[0];
    const v4 = x[3]*v1;
    const v5 = -0.010416666666666666*v3*v1*v1;
    const v6 = x[0]*(x[0]*(v2 + 0.42857142857142855*v3) + 0.14285714285714285*v4);
    return [
      [0.03125*x[0]*v1*(x[0]*(v2 + 6*v3) - 0.3333333333333333*v4), v5],
      [0, 0.14583333333333334*v1*(v6 + 0.14285714285714285*x[2]*x[2]*v1), v5],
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
  inputs: [["a",1],["a",0],["a",3],["a",2],["a",4],["a",5]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[1]*x[1];
    const v2 = x[2]*x[0];
    const v3 = x[3]*x[3];
    const v4 = x[4]*x[1];
    const v5 = x[2]*x[3];
    const v6 = x[5]*x[1];
    const v7 = x[0]*(v2 + 0.9*(v3 - 0.027777777777777776*v4)) + 0.35*x[1]*(v5 - 0.07142857142857142*v6);
    const v8 = x[0]*x[0];
    const v9 = x[0]*v8;
    const v10 = v1*v1;
    const v11 = x[3]*x[1];
    const v12 = x[2]*v1;
    const v13 = v3*v1;
    const v14 = x[0]*(x[0]*(v11 - 0.8888888888888888*v8) + 0.4444444444444444*v12) - 0.1111111111111111*v13;
    const v15 = x[0]*(v2 - 3.0416666666666665*(v3 - 0.2876712328767123*v4));
    const v16 = x[0]*(v15 + 0.5833333333333334*x[1]*(v5 + 0.14285714285714285*v6));
    const v17 = x[1]*(x[1]*(v16 - 0.08333333333333333*x[3]*x[1]*(v3 - v4)) - 6.833333333333333*x[3]*v8*v8);
    return [
      [0.026041666666666668*x[0]*v1*(x[1]*(x[1]*v7 - 3*x[3]*v9) - 6*v8*v9), -0.01171875*v10*v14],
      [0, 0.03125*v1*(v17 - 2*v9*v9), -0.0013020833333333333*v10*(x[0]*(x[0]*(v11 - 4*v8) + 2*v12) - v13)],
    ];
  },
};

const shapes0 = {
  inputs: [["a",0],["rho",0],["a",1]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 1/x[0]*x[1];
    return [
      [1],
      [],
      [],
      [x[0]*v1],
      [],
      [1],
      [],
      [x[2]*v1],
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
  inputs: [["a",1],["a",0],["rho",0],["a",2],["a",3]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 1/x[1]*x[2];
    const v2 = v1*v1;
    const v3 = v2 - 0.5;
    const v4 = x[1]*v3;
    const v5 = 0.5*x[0]*v4;
    const v6 = x[1]*x[1];
    const v7 = x[0]*x[0];
    const v8 = v7*(v2 - 0.16666666666666666);
    const v9 = x[3]*v4 - 3*v8;
    const v10 = v2 - 1;
    const v11 = x[0]*(x[3]*x[1]*(v2 - 0.7777777777777778) - 1.3333333333333333*v8);
    return [
      [],
      [v5],
      [0, 0.5*x[0]*v6*v1*v3],
      [0.5*x[1]*v1*v9],
      [0, v5],
      [0.5*v9],
      [0, -0.25*x[1]*v1*(x[3]*x[1]*v10 - 2*v7*v3)],
      [1.125*v1*(v11 - 0.1111111111111111*x[4]*v6*v10)],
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
  inputs: [["a",0],["rho",0],["a",1],["a",2],["a",3],["a",4],["a",5]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = 1/x[0]*x[1];
    const v3 = v2*v2;
    const v4 = x[2]*x[2];
    const v5 = v3 - 1;
    const v6 = v4*v5;
    const v7 = v3 - 2;
    const v8 = x[3]*x[0];
    const v9 = 2*v8;
    const v10 = v4 - v9;
    const v11 = v3*(v6 - 0.5*x[3]*x[0]*v7) + 0.16666666666666666*v10;
    const v12 = 0.125*v1*v11;
    const v13 = v3*(v4*(v3 - 0.3333333333333333) - 0.75*x[3]*x[0]*(v3 - 1.5555555555555556));
    const v14 = x[4]*v1*(v3*v7 + 0.6666666666666666);
    const v15 = v3 - 0.6;
    const v16 = x[2]*(v3*(v4*v15 - 0.95*x[3]*x[0]*(v3 - 0.9473684210526315)) + 0.03333333333333333*v10);
    const v17 = v16 + 0.15*v14;
    const v18 = x[5]*x[0];
    const v19 = x[4]*x[2];
    const v20 = x[3]*x[3];
    const v21 = v3*(v3*(v18 - 12*(v19 + 0.75*v20)) - 2*(v18 - 8*(v19 + 0.875*v20)));
    const v22 = 72*v4*x[3]*(v3*(v3 - 0.7777777777777778) + 0.027777777777777776);
    const v23 = v4*v4;
    const v24 = v3*(v3 - 0.2) - 0.03333333333333333;
    const v25 = x[0]*(x[0]*(v21 + 0.6666666666666666*(v18 - 5*(v19 + 1.2*v20))) + v22) - 60*v23*v24;
    const v26 = v3*(v18 - 8.5*(v19 + 0.8235294117647058*v20));
    const v27 = v3*(v26 - 3*(v18 - 3.5*(v19 + 1.1428571428571428*v20))) + 2*(v18 - 0.25*(v19 + 10*v20));
    const v28 = x[0]*(x[0]*v27 + 42.5*v4*x[3]*(v3*(v3 - 0.8823529411764706) - 0.03529411764705882));
    const v29 = v3*(v18 - 8*(v19 + 1.5*v20)) - 1.8*(v18 - 4.888888888888889*(v19 + 1.7727272727272727*v20));
    const v30 = v3 - 3;
    const v31 = 0.6666666666666666*(x[2]*(v18 - 0.8*(v19 + 6*v20)) - 0.2*x[0]*(x[6]*x[0] - 18*x[4]*x[3]));
    const v32 = v3*(x[2]*v29 - 0.06666666666666667*x[0]*(x[6]*x[0]*v30 - 30*x[4]*x[3]*(v3 - 2.2))) + v31;
    const v33 = x[2]*v4;
    const v34 = x[2]*(v3*(v6 - x[3]*x[0]*v5) + 0.16666666666666666*(v4 + v8));
    return [
      [0, v12],
      [-0.375*x[0]*(x[2]*(v13 - 0.16666666666666666*(v4 + v9)) + 0.08333333333333333*v14)],
      [0, -0.625*v1*v2*v17],
      [-0.03125*x[0]*v2*v25, 0.125*x[0]*v1*v2*v11],
      [0, -0.625*x[0]*v17],
      [-0.03125*v25, v12],
      [0, 0.020833333333333332*x[0]*v2*(v28 - 30*v23*(v3*v15 + 0.03333333333333333))],
      [-0.078125*v2*(x[0]*(x[0]*v32 + 40*v33*x[3]*(v3*(v3 - 0.66) - 0.16)) - 24*v4*v33*v24), 0.125*v1*v2*(v34 + 0.16666666666666666*x[4]*v1*(v3*v30 + 2))],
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

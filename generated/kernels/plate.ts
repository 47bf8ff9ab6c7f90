// The plate kernel. Written by "npm run generate"; lib/kernel/kernel.ts says what each routine gives.

const line0 = {
  inputs: [["a",0]] as const,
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
  inputs: [["a",1],["a",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [-0.3333333333333333*x[0]*x[0]*x[1]],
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
    const v1 = x[2]*x[1];
    const v2 = x[0]*x[0];
    const v3 = x[1]*x[1];
    const v4 = x[3]*v3;
    const v5 = -0.022222222222222223*v2*x[1]*v3;
    const v6 = x[0]*(x[0]*(v1 + 0.3333333333333333*v2) + 0.16666666666666666*v4);
    return [
      [0.022222222222222223*x[0]*x[1]*(x[0]*(v1 + 9*v2) - v4), v5],
      [0, 0.26666666666666666*x[1]*(v6 + 0.16666666666666666*x[2]*x[2]*v3), v5],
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
    const v1 = x[2]*x[0];
    const v2 = x[3]*x[3];
    const v3 = x[4]*x[1];
    const v4 = x[2]*x[3];
    const v5 = x[5]*x[1];
    const v6 = x[0]*(v1 + 1.4146341463414633*(v2 - 0.13793103448275862*v3));
    const v7 = x[0]*x[0];
    const v8 = x[0]*v7;
    const v9 = x[1]*(v6 + 0.2926829268292683*x[1]*(v4 - 0.16666666666666666*v5));
    const v10 = x[0]*x[1]*(x[1]*(v9 - 1.0975609756097562*x[3]*v8) - 3.292682926829268*v7*v8);
    const v11 = x[1]*x[1];
    const v12 = x[1]*v11;
    const v13 = x[3]*x[1];
    const v14 = x[2]*v11;
    const v15 = v2*v11;
    const v16 = x[0]*(x[0]*(v13 - 0.37209302325581395*v7) + 0.37209302325581395*v14);
    const v17 = x[0]*(v1 - 0.6390977443609023*(v2 - 0.9529411764705882*v3));
    const v18 = x[0]*(v17 + 0.6466165413533834*x[1]*(v4 + 0.09302325581395349*v5));
    const v19 = x[1]*(v18 + 0.015037593984962405*x[3]*x[1]*(v2 + 4*v3)) - 2.0526315789473686*x[3]*v7*v7;
    const v20 = x[0]*(x[0]*(v13 - 1.2222222222222223*v7) + 0.8888888888888888*v14) - 0.4444444444444444*v15;
    return [
      [0.04338624338624339*v10, -0.0455026455026455*v12*(v16 - 0.09302325581395349*v15)],
      [0, 0.14074074074074075*x[1]*(x[1]*v19 - 0.5413533834586466*v8*v8), -0.009523809523809525*v12*v20],
    ];
  },
};

const shapes0 = {
  inputs: [["a",1],["a",0],["x",0]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [1],
      [],
      [],
      [1],
      [],
      [1],
      [],
      [x[0]*(1/x[1]*x[2])],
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
  inputs: [["a",1],["a",0],["x",0],["a",2],["a",3]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 1/x[1]*x[2];
    const v2 = v1*v1;
    const v3 = v2 - 0.3333333333333333;
    const v4 = x[1]*v3;
    const v5 = 0.5*x[0]*v4;
    const v6 = x[0]*x[0];
    const v7 = 0.5*(x[3]*v4 - 2*v6*v2);
    const v8 = x[1]*(v2 - 1);
    const v9 = v1*(x[1]*(x[4]*v8 - 6*x[3]*x[0]*(v2 - 0.6666666666666666)) + 6*x[0]*v6*v2);
    return [
      [],
      [v5],
      [0, v5],
      [v7],
      [0, v5],
      [v7],
      [0, -0.3333333333333333*x[1]*v1*(x[3]*v8 - 1.5*v6*v3)],
      [-0.16666666666666666*v9],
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
  inputs: [["a",0],["x",0],["a",1],["a",2],["a",3],["a",4],["a",5]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = x[0]*x[0];
    const v2 = 1/x[0]*x[1];
    const v3 = v2*v2;
    const v4 = x[2]*x[2];
    const v5 = v4*(v3 - 0.6666666666666666);
    const v6 = v3 - 2;
    const v7 = x[0]*v6;
    const v8 = x[3]*x[0];
    const v9 = 0.125*v1*(v3*(v5 - 0.6666666666666666*x[3]*v7) + 0.022222222222222223*(v4 - 14*v8));
    const v10 = x[4]*v7;
    const v11 = x[4]*x[0];
    const v12 = x[2]*x[3];
    const v13 = v3*(v10 - 6*x[2]*x[3]*(v3 - 1.3333333333333333));
    const v14 = x[2]*v4;
    const v15 = v3*v3;
    const v16 = x[0]*(x[0]*(v13 + 0.4666666666666667*(v11 - 3.142857142857143*v12)) + 6*v14*(v15 - 0.2));
    const v17 = v3*(v10 - 4.666666666666667*x[2]*x[3]*(v3 - 0.5714285714285714));
    const v18 = v3*(v3 - 0.3333333333333333);
    const v19 = -0.125*x[0]*(x[0]*(v17 + 0.4666666666666667*(v11 + 0.8571428571428571*v12)) + 4*v14*v18);
    const v20 = x[5]*x[0];
    const v21 = x[4]*x[2];
    const v22 = x[3]*x[3];
    const v23 = 0.4666666666666667*(v20 - 1.1428571428571428*(v21 + 2.75*v22));
    const v24 = x[0]*(v3*(v3*(v20 - 8*(v21 + 0.75*v22)) - 2*(v20 - 4*(v21 + v22))) + v23);
    const v25 = v4*v4;
    const v26 = x[0]*(v24 + 36*v4*x[3]*(v3*(v3 - 0.4444444444444444) - 0.06666666666666667)) - 24*v25*v15;
    const v27 = -0.041666666666666664*v26;
    const v28 = v3*(v3*(v20 - 6.25*(v21 + 0.8*v22)) - 3.3333333333333335*(v20 - 1.25*(v21 + 1.6*v22)));
    const v29 = x[0]*(v28 + 2.3333333333333335*(v20 + 1.75*(v21 - 0.40816326530612246*v22)));
    const v30 = x[0]*(v29 + 25*v4*x[3]*(v3*(v3 - 0.5333333333333333) - 0.22666666666666666)) - 15*v25*v18;
    const v31 = v3 - 3.3333333333333335;
    const v32 = x[2]*(v3*(v20 - 6*(v21 + 1.5*v22)) - 1.3333333333333333*(v20 - 3*(v21 + 2*v22)));
    const v33 = 3.5*x[0]*(x[6]*x[0] - 8.571428571428571*x[4]*x[3]);
    const v34 = 0.06666666666666667*(x[2]*(v20 + 26*(v21 + 0.7307692307692307*v22)) - v33);
    const v35 = x[0]*(v3*(v32 - 0.1*x[0]*(x[6]*x[0]*v31 - 20*x[4]*x[3]*v6)) + v34);
    const v36 = v3*(v5 - 1.2*x[3]*x[0]*(v3 - 0.37037037037037035)) + 0.022222222222222223*(v4 + 50*v8);
    return [
      [0, v9],
      [-0.041666666666666664*v16],
      [0, v19],
      [v27, v9],
      [0, v19],
      [v27, v9],
      [0, 0.03333333333333333*x[0]*v2*v30],
      [-0.08333333333333333*v2*(x[0]*(v35 + 24*v14*x[3]*(v18 - 0.3)) - 12*v4*v14*v15), 0.125*v1*v2*(x[2]*v36 + 0.26666666666666666*x[4]*v1*(v3*v31 + 2.3333333333333335))],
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
  inputs: [["x",0],["z",0]] as const,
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

const operator = {
  inputs: [] as const,
  run(): number[][] {
    return [
      [1],
      [0],
      [1],
      [1],
    ];
  },
};

export const kernel = {
  name: "plate",
  along: "z",
  across: "x",
  names: ["a"],
  constants: [],
  symmetry: "planar",
  field: "maxwell",
  mirror: true,
  isTem: true,
  offer: {"kinds":["plate"],"sections":"plane","functions":{"a":"half_gap"},"mirror":true,"layers":1,"isGraded":false,"hasWidth":false,"hasLeak":false,"isGuide":false},
  line: [line0, line1, line2, line3, line4, line5, line6],
  shapes: [shapes0, shapes1, shapes2, shapes3, shapes4],
  walls,
  weights,
  map,
  operator,
  slopes: { },
} as const;

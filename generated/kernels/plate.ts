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
  inputs: [["a",0],["a",1]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [-0.3333333333333333*x[1]*x[1]*x[0]],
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
    const v5 = -0.022222222222222223*v2*x[0]*v3;
    const v6 = x[1]*(x[1]*(v1 + 0.3333333333333333*v2) + 0.16666666666666666*v4);
    return [
      [0.022222222222222223*x[1]*x[0]*(x[1]*(v1 + 9*v2) - v4), v5],
      [0, 0.26666666666666666*x[0]*(v6 + 0.16666666666666666*x[3]*x[3]*v3), v5],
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
    const v6 = x[1]*(v1 + 1.4146341463414633*(v2 - 0.13793103448275862*v3));
    const v7 = x[1]*x[1];
    const v8 = x[1]*v7;
    const v9 = x[0]*(v6 + 0.2926829268292683*x[0]*(v4 - 0.16666666666666666*v5));
    const v10 = x[1]*x[0]*(x[0]*(v9 - 1.0975609756097562*x[4]*v8) - 3.292682926829268*v7*v8);
    const v11 = x[4]*x[0];
    const v12 = x[0]*x[0];
    const v13 = x[5]*v12;
    const v14 = v2*v12;
    const v15 = x[1]*(x[1]*(v11 - 0.37209302325581395*v7) + 0.37209302325581395*v13);
    const v16 = x[0]*v12;
    const v17 = x[1]*(v1 - 0.6390977443609023*(v2 - 0.9529411764705882*v3));
    const v18 = x[1]*(v17 + 0.6466165413533834*x[0]*(v4 + 0.09302325581395349*v5));
    const v19 = x[0]*(v18 + 0.015037593984962405*x[4]*x[0]*(v2 + 4*v3)) - 2.0526315789473686*x[4]*v7*v7;
    const v20 = x[1]*(x[1]*(v11 - 1.2222222222222223*v7) + 0.8888888888888888*v13);
    return [
      [0.04338624338624339*v10, -0.0455026455026455*v16*(v15 - 0.09302325581395349*v14)],
      [0, 0.14074074074074075*x[0]*(x[0]*v19 - 0.5413533834586466*v8*v8), -0.009523809523809525*v16*(v20 - 0.4444444444444444*v14)],
    ];
  },
};

const shapes0 = {
  inputs: [["x",0],["a",0],["a",1]] as const,
  run(x: readonly number[]): number[][] {
    return [
      [1],
      [],
      [],
      [1],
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
  inputs: [["a",0],["a",1],["x",0],["a",2],["a",3]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 1/x[0];
    const v2 = x[2]*x[2];
    const v3 = v1*v2;
    const v4 = v3 - 0.3333333333333333*x[0];
    const v5 = 0.5*x[1]*v4;
    const v6 = x[1]*x[1];
    const v7 = v1*v1;
    const v8 = 0.5*(x[3]*v4 - 2*v7*v2*v6);
    const v9 = v1*v2*(v1*x[1]*(x[3] - v1*v6) - 0.16666666666666666*x[4]);
    return [
      [],
      [v5],
      [0, v5],
      [v8],
      [0, v5],
      [v8],
      [0, -0.3333333333333333*x[2]*(x[3]*(v3 - x[0]) - 1.5*v6*(v7*v2 - 0.3333333333333333))],
      [x[2]*(v9 + 0.16666666666666666*(x[4]*x[0] - 4*x[3]*x[1]))],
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
  inputs: [["a",0],["a",2],["x",0],["a",1],["a",3],["a",4],["a",5]] as const,
  run(x: readonly number[]): number[][] {
    const v1 = 1/x[0];
    const v2 = x[2]*x[2];
    const v3 = v1*v1;
    const v4 = v3*v2;
    const v5 = x[3]*x[3];
    const v6 = v5*(v4 - 0.6666666666666666);
    const v7 = v1*v2;
    const v8 = v7 - 2*x[0];
    const v9 = x[1]*x[0];
    const v10 = x[0]*x[0];
    const v11 = 0.125*(v2*(v6 - 0.6666666666666666*x[1]*v8) + 0.022222222222222223*v10*(v5 - 14*v9));
    const v12 = v5*v1;
    const v13 = v2*(v3*v2*(v12 - x[1]) + 1.3333333333333333*x[1]);
    const v14 = x[0]*v10;
    const v15 = 0.16666666666666666*x[4]*(v2*v8 + 0.4666666666666667*v14);
    const v16 = v5*(v4 - 0.3333333333333333);
    const v17 = v1*v2*x[1];
    const v18 = v2*(x[3]*(v1*(v16 - 1.1666666666666667*v17) + 0.6666666666666666*x[1]) + 0.25*x[4]*v8);
    const v19 = -0.5*(v18 + 0.11666666666666667*v10*(x[4]*x[0] + 0.8571428571428571*x[3]*x[1]));
    const v20 = x[1]*x[1];
    const v21 = v1*(x[3]*(x[3]*v1*(v12 - 1.5*x[1]) + 0.3333333333333333*x[4]) + 0.25*v20);
    const v22 = v5*x[1];
    const v23 = 0.6666666666666666*v22;
    const v24 = x[5]*x[0];
    const v25 = x[4]*x[3];
    const v26 = v1*(v2*(v21 - 0.041666666666666664*x[5]) + v23);
    const v27 = x[0]*(x[0]*(v24 - 1.1428571428571428*(v25 + 2.75*v20)) - 5.142857142857143*v22);
    const v28 = v2*(v26 + 0.08333333333333333*(v24 - 4*(v25 + v20))) - 0.019444444444444445*v27;
    const v29 = x[3]*(v1*(v16 - 1.6666666666666667*v17) + 0.8888888888888888*x[1]);
    const v30 = v1*(x[3]*(v29 + 0.4166666666666667*x[4]*v7) - 0.06666666666666667*v2*(x[5] - 5*v1*v20));
    const v31 = x[0]*(x[0]*(v24 + 1.75*(v25 - 0.40816326530612246*v20)) - 2.4285714285714284*v22);
    const v32 = v2*(v30 + 0.2222222222222222*(v24 - 1.25*(v25 + 1.6*v20))) - 0.15555555555555556*v31;
    const v33 = v2*(v1*(x[3]*(x[3]*v1*(v12 - 2*x[1]) + 0.5*x[4]) + 0.75*v20) - 0.08333333333333333*x[5]);
    const v34 = v2*(v1*(v1*(v33 + v23) - 0.3333333333333333*(v25 + 2*v20)) + 0.1111111111111111*x[5]);
    const v35 = v34 - 0.005555555555555556*(x[0]*(v24 + 26*(v25 + 0.7307692307692307*v20)) - 108*v22);
    const v36 = v7 - 3.3333333333333335*x[0];
    const v37 = 2.3333333333333335*v10*(x[6]*x[0] - 8.571428571428571*x[4]*x[1]);
    const v38 = v2*(v1*(v6 - 1.2*v17) + 0.4444444444444444*x[1]);
    const v39 = 0.26666666666666666*x[4]*(v2*v36 + 2.3333333333333335*v14);
    return [
      [0, v11],
      [-0.25*(x[3]*(v13 - 0.2*x[0]*(v5 + 1.2222222222222223*v9)) + v15)],
      [0, v19],
      [v28, v11],
      [0, v19],
      [v28, v11],
      [0, -0.5*x[2]*v32],
      [x[2]*(x[3]*v35 + 0.008333333333333333*(v2*(x[6]*v36 - 20*x[4]*x[1]*(v4 - 2)) + v37)), 0.125*x[2]*(x[3]*(v38 + 0.022222222222222223*x[0]*(v5 + 50*v9)) + v39)],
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

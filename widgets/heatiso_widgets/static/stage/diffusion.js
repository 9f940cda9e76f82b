// Heat from one vertex, exp(−tL) e, computed in the browser so that it plays with no kernel.
//
// L is the Laplacian D − A of the underlying simple undirected graph, with its cliques. The
// Lanczos method reduces it to a small tridiagonal matrix, whose eigenvectors give any t at once.

const MOST_MODES = 160;

// The product with L. The q vertices of a clique are equally warm, so one entry, scaled by √q,
// stands for them.
function laplacianOf(count, edges, cliques) {
  const simple = new Set();
  for (let k = 0; k < edges.length; k += 2) {
    if (edges[k] !== edges[k + 1])
      simple.add(Math.min(edges[k], edges[k + 1]) * count + Math.max(edges[k], edges[k + 1]));
  }
  const tails = Int32Array.from(simple, (key) => Math.floor(key / count)),
    heads = Int32Array.from(simple, (key) => key % count);
  return (x) => {
    const y = new Float64Array(x.length);
    for (let k = 0; k < tails.length; k++) {
      const flow = x[tails[k]] - x[heads[k]];
      y[tails[k]] += flow;
      y[heads[k]] -= flow;
    }
    cliques.forEach(([row, size], k) => {
      y[row] += size * x[row] - Math.sqrt(size) * x[count + k];
      y[count + k] += x[count + k] - Math.sqrt(size) * x[row];
    });
    return y;
  };
}

function dotProduct(a, b) {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

function addMultiple(target, factor, vector) {
  for (let k = 0; k < target.length; k++) target[k] += factor * vector[k];
}

// An orthonormal basis of e, Le, L²e, …, and L in that basis. It is `whole` if L never leaves it.
function lanczos(times, size, source) {
  const basis = [],
    diagonal = [],
    beside = [];
  let vector = Float64Array.from({ length: size }, (_, row) => Number(row === source));
  for (;;) {
    basis.push(vector);
    const next = times(vector);
    diagonal.push(dotProduct(next, vector));
    for (const earlier of [...basis.slice(-2), ...basis])
      addMultiple(next, -dotProduct(next, earlier), earlier);
    const length = Math.sqrt(dotProduct(next, next)),
      whole = length < 1e-9 || basis.length === size;
    if (whole || basis.length === MOST_MODES) return { basis, diagonal, beside, whole };
    beside.push(length);
    vector = next.map((value) => value / length);
  }
}

// The eigenvalues and eigenvectors of a symmetric tridiagonal matrix, by QR steps with
// Wilkinson's shift.
function tridiagonalModes(diagonal, beside) {
  const [d, e] = [[...diagonal], [...beside]];
  const vectors = d.map((_, k) => Float64Array.from(d, (_, j) => Number(j === k)));
  for (let last = d.length - 1; last > 0;) {
    const isZero = (k) => Math.abs(e[k]) <= 1e-15 * (Math.abs(d[k]) + Math.abs(d[k + 1]) + 1);
    if (isZero(last - 1)) {
      last--;
      continue;
    }
    let first = last - 1;
    while (first > 0 && !isZero(first - 1)) first--;
    const half = (d[last - 1] - d[last]) / 2;
    const shift = d[last] - e[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[last - 1]));
    let [x, bulge] = [d[first] - shift, e[first]];
    for (let k = first; k < last; k++) {
      const length = Math.hypot(x, bulge),
        c = length ? x / length : 1,
        s = length ? bulge / length : 0;
      const [p, q, r] = [d[k], d[k + 1], e[k]];
      if (k > first) e[k - 1] = length;
      d[k] = c * c * p + 2 * c * s * r + s * s * q;
      d[k + 1] = p + q - d[k];
      x = e[k] = c * s * (q - p) + (c * c - s * s) * r;
      if (k + 1 < last) [bulge, e[k + 1]] = [s * e[k + 1], c * e[k + 1]];
      const [u, v] = [vectors[k], vectors[k + 1]];
      for (let j = 0; j < u.length; j++) {
        const turned = c * u[j] + s * v[j];
        v[j] = c * v[j] - s * u[j];
        u[j] = turned;
      }
    }
  }
  return { rates: d.map((rate) => Math.max(rate, 0)), vectors };
}

// `at(t)` is the heat of each vertex, and then of one vertex of each clique. `left(t)` is that of
// the source. Heat has spread evenly by the time `settled`, and is accurate until `trusted`.
function diffuse(count, edges, cliques, source) {
  const { basis, diagonal, beside, whole } = lanczos(
    laplacianOf(count, edges, cliques),
    count + cliques.length,
    source,
  );
  const { rates, vectors } = tridiagonalModes(diagonal, beside);
  const slowest = Math.min(...rates.filter((rate, k) => rate > 1e-8 && vectors[k][0] ** 2 > 1e-14), 5);
  return {
    size: cliques.reduce((sum, [, size]) => sum + size, count),
    settled: 5 / slowest,
    trusted: whole ? Infinity : MOST_MODES ** 2 / (20 * Math.max(...rates)),
    left: (t) => rates.reduce((sum, rate, k) => sum + vectors[k][0] ** 2 * Math.exp(-t * rate), 0),
    at(t) {
      const weights = new Float64Array(basis.length),
        heat = new Float64Array(basis[0].length);
      rates.forEach((rate, k) => addMultiple(weights, vectors[k][0] * Math.exp(-t * rate), vectors[k]));
      basis.forEach((vector, k) => addMultiple(heat, weights[k], vector));
      cliques.forEach(([, size], k) => (heat[count + k] /= Math.sqrt(size)));
      return heat;
    },
  };
}

// The same for heat that the kernel has computed, as logarithms at times that grow evenly in log t.
function replay({ times, logs, size }) {
  return {
    size,
    at(t) {
      const place = clamp(
        (Math.log(t / times[0]) / Math.log(times.at(-1) / times[0])) * (times.length - 1),
        0,
        times.length - 1,
      );
      const before = Math.min(Math.floor(place), times.length - 2);
      return logs[before].map((log, k) => 10 ** mix(log, logs[before + 1][k], place - before));
    },
  };
}

// Plays the machine's cycle in the 3D view. A time runs from 0 to 1; null is the machine as assembled.
"use strict";

function amountAt(amounts, time) {
  if (time === null) return 0;
  const at = time * (amounts.length - 1), step = Math.min(Math.floor(at), amounts.length - 2);
  return amounts[step] + (amounts[step + 1] - amounts[step]) * (at - step);
}

// Lengthens or twists a stretch of one body's mesh. What lies before it stays, and what lies beyond it is carried along.
class Stretch {
  constructor(body, { turning, origin, axis, length, amounts }) {
    const start = new THREE.Vector3(...origin), along = new THREE.Vector3(...axis), point = new THREE.Vector3();
    const toLocal = body.home.clone().invert();
    Object.assign(this, { body, turning, amounts, along, box: body.box.clone() });
    Object.assign(this, { start: start.clone().applyMatrix4(toLocal), local: along.clone().transformDirection(toLocal) });
    body.counter.geometry = body.mesh.geometry = body.mesh.geometry.clone();
    body.edges.geometry = body.edges.geometry.clone();
    this.shapes = [body.mesh.geometry, body.edges.geometry].map((geometry) => {
      const rest = geometry.attributes.position.clone();
      const shares = Float32Array.from({ length: rest.count }, (_, k) => {
        const reach = point.fromBufferAttribute(rest, k).applyMatrix4(body.home).sub(start).dot(along);
        return THREE.MathUtils.clamp(reach / length, 0, 1);
      });
      return { geometry, rest, shares };
    });
  }

  pose(time) {
    const growth = amountAt(this.amounts, time), point = new THREE.Vector3();
    for (const { geometry, rest, shares } of this.shapes) {
      const { position } = geometry.attributes;
      shares.forEach((share, k) => {
        point.fromBufferAttribute(rest, k);
        if (this.turning) point.sub(this.start).applyAxisAngle(this.local, share * growth).add(this.start);
        else point.addScaledVector(this.local, share * growth);
        position.setXYZ(k, point.x, point.y, point.z);
      });
      position.needsUpdate = true;
      geometry.boundingBox = geometry.boundingSphere = null;
    }
    if (!this.turning) this.body.box = this.box.clone().translate(this.along.clone().multiplyScalar(growth)).union(this.box);
  }
}

class Player {
  constructor(viewer, { seconds, movements, stretches }) {
    const named = new Map(viewer.bodies.map((body) => [body.name, body]));
    Object.assign(this, { viewer, seconds, time: null, playing: false, speed: 1, onChange: () => {} });
    this.movements = movements.map((each) => ({
      ...each, origin: new THREE.Vector3(...each.origin), axis: new THREE.Vector3(...each.axis).normalize(),
      bodies: each.names.map((name) => named.get(name)),
    }));
    this.stretches = stretches.map((each) => new Stretch(named.get(each.name), each));
    this.names = [...new Set([...movements.flatMap((each) => each.names), ...stretches.map((each) => each.name)])];
  }

  seek(time) {
    this.time = time;
    this.viewer.bodies.forEach((body) => body.move.identity());
    for (const { turning, origin, axis, amounts, bodies } of this.movements) {
      const amount = amountAt(amounts, time), move = new THREE.Matrix4();
      if (turning) move.makeRotationAxis(axis, amount).setPosition(origin.clone().sub(origin.clone().applyMatrix4(move)));
      else move.setPosition(axis.clone().multiplyScalar(amount));
      bodies.forEach((body) => body.move.premultiply(move));
    }
    this.stretches.forEach((stretch) => stretch.pose(time));
    this.viewer.place();
    this.onChange();
  }

  play(playing) {
    this.playing = playing;
    cancelAnimationFrame(this.frame);
    let last = null;
    const advance = (now) => {
      // A tab that was out of sight carries on from where it stopped.
      const seconds = Math.min((now - (last ?? now)) / 1000, 0.25);
      last = now;
      this.seek(((this.time ?? 0) + (this.speed * seconds) / this.seconds) % 1);
      this.frame = requestAnimationFrame(advance);
    };
    if (playing) this.frame = requestAnimationFrame(advance);
    this.onChange();
  }
}

// The 3D view: an orthographic turntable with picking, exploding and capped sections. Metres, y up.
"use strict";

const VIEWS = { iso: [0.7, 0.5], front: [0, 0], right: [Math.PI / 2, 0], top: [0, Math.PI / 2] };
const SELECTED = new THREE.Color(0.03, 0.42, 0.7), CHANGED = new THREE.Color(0.5, 0.05, 0.42);

class Viewer {
  constructor(canvas, model) {
    this.canvas = canvas;
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, preserveDrawingBuffer: true });
    this.renderer.outputEncoding = THREE.sRGBEncoding;
    this.renderer.localClippingEnabled = true;
    this.scene = new THREE.Scene();
    this.camera = new THREE.OrthographicCamera();
    const lamp = new THREE.DirectionalLight(0xffffff, 0.75);
    lamp.position.set(-0.35, 0.6, 1);
    this.camera.add(lamp, lamp.target);
    this.scene.add(this.camera, new THREE.HemisphereLight(0xffffff, 0x70757c, 0.62));
    this.plane = new THREE.Plane(new THREE.Vector3(0, 0, -1), 1e6);
    this.target = new THREE.Vector3();
    this.bodies = [];
    this.explosion = 0;
    this.onDraw = () => {};
    model.updateMatrixWorld(true);
    const meshes = [];
    model.traverse((node) => node.isMesh && meshes.push(node));
    meshes.forEach((mesh) => this.addBody(mesh));
    this.box = this.bounds();
    this.radius = this.box.getSize(new THREE.Vector3()).length() / 2;
    this.look(...VIEWS.iso);
  }

  static async load(canvas, buffer) {
    const gltf = await new Promise((done, failed) => new THREE.GLTFLoader().parse(buffer, "", done, failed));
    return new Viewer(canvas, gltf.scene);
  }

  addBody(mesh) {
    const name = mesh.userData.name, clippingPlanes = [this.plane], { geometry } = mesh;
    const colour = mesh.material.color.clone(), order = 2 * this.bodies.length + 1;
    mesh.material = new THREE.MeshPhongMaterial({
      color: colour, specular: 0x181818, shininess: 30, clippingPlanes,
      polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1,
    });
    geometry.userData.edges ??= new THREE.EdgesGeometry(geometry, 32);
    const ink = new THREE.LineBasicMaterial({ color: colour.clone().multiplyScalar(0.16), clippingPlanes });
    // A ray through the cut crosses what is left of a solid an odd number of times: there the cap is drawn.
    const counter = new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({
      side: THREE.DoubleSide, clippingPlanes, colorWrite: false, depthWrite: false, depthTest: false,
      stencilWrite: true, stencilZPass: THREE.InvertStencilOp,
    }));
    const cap = new THREE.Mesh(new THREE.PlaneGeometry(), new THREE.MeshBasicMaterial({
      color: colour.clone().multiplyScalar(0.42 + 0.14 * (this.bodies.length % 3)), side: THREE.DoubleSide,
      stencilWrite: true, stencilFunc: THREE.NotEqualStencilFunc,
      stencilZPass: THREE.ZeroStencilOp, stencilZFail: THREE.ZeroStencilOp,
    }));
    Object.assign(counter, { renderOrder: order, visible: false });
    Object.assign(cap, { renderOrder: order + 1, visible: false });
    this.scene.attach(mesh);
    const box = new THREE.Box3().setFromObject(mesh, true);
    const edges = new THREE.LineSegments(geometry.userData.edges, ink);
    mesh.add(edges, counter);
    mesh.updateMatrix();
    mesh.matrixAutoUpdate = false;
    this.scene.add(cap);
    // `move` takes a body from its `home` to its place in the cycle. `shift` also explodes it.
    const home = mesh.matrix.clone(), move = new THREE.Matrix4(), shift = new THREE.Matrix4();
    const middle = box.getCenter(new THREE.Vector3());
    this.bodies.push({ name, mesh, edges, counter, cap, colour, box, middle, home, move, shift });
  }

  boxOf(body) {
    return body.box.clone().applyMatrix4(body.shift);
  }

  place() {
    const centre = this.box.getCenter(new THREE.Vector3()), out = new THREE.Vector3();
    for (const { mesh, middle, home, move, shift } of this.bodies) {
      out.copy(middle).applyMatrix4(move).sub(centre).multiplyScalar(this.explosion);
      shift.makeTranslation(out.x, out.y, out.z).multiply(move);
      mesh.matrix.multiplyMatrices(shift, home);
      mesh.updateMatrixWorld(true);
    }
    this.redraw();
  }

  bounds() {
    const shown = this.bodies.filter((body) => body.mesh.visible);
    return (shown.length ? shown : this.bodies).reduce((box, body) => box.union(this.boxOf(body)), new THREE.Box3());
  }

  look(azimuth, elevation) {
    Object.assign(this, { azimuth, elevation });
    this.fit();
  }

  fit() {
    this.camera.rotation.set(-this.elevation, this.azimuth, 0, "YXZ");
    const turn = new THREE.Matrix4().makeRotationFromQuaternion(this.camera.quaternion), back = turn.clone().invert();
    const shown = this.bodies.filter((body) => body.mesh.visible), seen = new THREE.Box3();
    (shown.length ? shown : this.bodies).forEach((body) => seen.union(this.boxOf(body).applyMatrix4(back)));
    const size = seen.getSize(new THREE.Vector3());
    seen.getCenter(this.target).applyMatrix4(turn);
    this.span = 1.24 * Math.max(size.y, (size.x * this.canvas.clientHeight) / this.canvas.clientWidth);
    this.redraw();
  }

  orbit(dx, dy) {
    this.azimuth -= dx * 0.008;
    this.elevation = THREE.MathUtils.clamp(this.elevation + dy * 0.008, -Math.PI / 2, Math.PI / 2);
    this.redraw();
  }

  pan(dx, dy) {
    const metresPerPixel = this.span / this.canvas.clientHeight;
    this.target.add(new THREE.Vector3(-dx, dy, 0).multiplyScalar(metresPerPixel).applyQuaternion(this.camera.quaternion));
    this.redraw();
  }

  zoom(factor, x, y) {
    const dx = this.canvas.clientWidth / 2 - x, dy = this.canvas.clientHeight / 2 - y;
    this.pan(dx, dy);
    this.span = THREE.MathUtils.clamp(this.span * factor, this.radius / 500, this.radius * 30);
    this.pan(-dx, -dy);
  }

  show(isShown) {
    this.bodies.forEach((body) => (body.mesh.visible = isShown(body.name)));
    this.redraw();
  }

  highlight(selected, changed) {
    for (const { name, mesh, colour } of this.bodies) {
      mesh.material.color.copy(selected.includes(name) ? SELECTED : changed.includes(name) ? CHANGED : colour);
    }
    this.redraw();
  }

  explode(amount) {
    this.explosion = amount;
    this.place();
    this.fit();
  }

  // Cut away what lies on the side of `normal`, beyond `share` of the way across the model. No normal, no cut.
  section(normal, share) {
    if (normal) {
      const { min, max } = this.bounds(), away = new THREE.Vector3(...normal);
      // Just off the round figure, where a face of the model may lie.
      this.plane.setFromNormalAndCoplanarPoint(away.negate(), min.clone().lerp(max, share + 1e-5));
    } else this.plane.constant = 1e6;
    this.redraw();
  }

  // The body under a pixel, and the point on it: a corner of the mesh if one is within a few pixels.
  pick(x, y) {
    const ray = new THREE.Raycaster(), { clientWidth: width, clientHeight: height } = this.canvas;
    ray.setFromCamera({ x: (2 * x) / width - 1, y: 1 - (2 * y) / height }, this.camera);
    const shown = this.bodies.filter((body) => body.mesh.visible);
    shown.forEach((body) => (body.mesh.material.side = THREE.DoubleSide));
    const hits = ray.intersectObjects(shown.map((body) => body.mesh), false);
    shown.forEach((body) => (body.mesh.material.side = THREE.FrontSide));
    const kept = hits.filter((each) => this.plane.distanceToPoint(each.point) >= 0);
    const isInside = (each) => each.face.normal.clone().transformDirection(each.object.matrixWorld).dot(ray.ray.direction) > 0;
    const capped = kept.find((each, k) => isInside(each) && kept.findIndex((other) => other.object === each.object) === k);
    const hit = capped ?? kept[0];
    if (!hit) return null;
    const body = shown.find((each) => each.mesh === hit.object);
    let point = (capped && ray.ray.intersectPlane(this.plane, new THREE.Vector3())) || hit.point, reach = (10 * this.span) / height;
    for (const index of capped ? [] : [hit.face.a, hit.face.b, hit.face.c]) {
      const corner = body.mesh.localToWorld(new THREE.Vector3().fromBufferAttribute(body.mesh.geometry.attributes.position, index));
      if (corner.distanceTo(hit.point) < reach) [point, reach] = [corner, corner.distanceTo(hit.point)];
    }
    return { body, point: point.clone().applyMatrix4(body.shift.clone().invert()) };
  }

  // Where a picked point now lies on the canvas.
  pixelOf({ body, point }) {
    const seen = point.clone().applyMatrix4(body.shift).project(this.camera);
    return [((seen.x + 1) * this.canvas.clientWidth) / 2, ((1 - seen.y) * this.canvas.clientHeight) / 2];
  }

  redraw() {
    this.pending ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    this.pending = 0;
    const { camera, canvas, span, radius } = this, across = (span * canvas.clientWidth) / canvas.clientHeight;
    const ratio = Math.max(devicePixelRatio, 1.5);
    if (this.renderer.getPixelRatio() !== ratio) this.renderer.setPixelRatio(ratio);
    const size = this.renderer.getSize(new THREE.Vector2());
    if (size.x !== canvas.clientWidth || size.y !== canvas.clientHeight) {
      this.renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
    }
    camera.rotation.set(-this.elevation, this.azimuth, 0, "YXZ");
    camera.position.set(0, 0, 8 * radius).applyQuaternion(camera.quaternion).add(this.target);
    Object.assign(camera, { left: -across / 2, right: across / 2, top: span / 2, bottom: -span / 2, near: 0, far: 16 * radius });
    camera.updateProjectionMatrix();
    for (const body of this.bodies) {
      const box = this.boxOf(body), { cap, counter, mesh } = body;
      cap.visible = counter.visible = mesh.visible && box.intersectsPlane(this.plane);
      if (!cap.visible) continue;
      this.plane.projectPoint(box.getCenter(new THREE.Vector3()), cap.position);
      cap.quaternion.setFromUnitVectors(new THREE.Vector3(0, 0, 1), this.plane.normal);
      cap.scale.setScalar(2 * box.getSize(new THREE.Vector3()).length());
      cap.onAfterRender = (renderer) => renderer.clearStencil();
    }
    this.renderer.render(this.scene, camera);
    this.onDraw();
  }
}

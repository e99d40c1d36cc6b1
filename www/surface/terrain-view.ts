// The landscape as a lit surface. Loaded on demand, since three.js is large.
import {
  AmbientLight,
  CanvasTexture,
  DirectionalLight,
  DoubleSide,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  PlaneGeometry,
  Scene,
  SRGBColorSpace,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { type Point, Projection } from "../map/geometry";
import { drawGround } from "../map/ground-layer";
import type { Relief } from "../map/relief";
import type { Size } from "../ui/canvas";
import { clamp } from "../ui/format";

const TEXTURE_SIDE = 900;
/** Beside a ground one unit wide. */
const HEIGHT = 0.38;

export class TerrainView {
  private readonly renderer: WebGLRenderer;
  private readonly camera = new PerspectiveCamera(32, 1, 0.05, 20);
  private readonly controls: OrbitControls;
  private readonly scene = new Scene();
  private readonly ground = new Mesh(new PlaneGeometry(), new MeshLambertMaterial({ side: DoubleSide }));
  private heightAt: (across: number, up: number) => number = () => 0;
  private size: Size = { width: 1, height: 1 };

  constructor(canvas: HTMLCanvasElement, context: WebGL2RenderingContext, handle: HTMLElement, onTurn: () => void) {
    this.renderer = new WebGLRenderer({ canvas, context });
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(1.05, -1.75, 1.75);
    this.controls = new OrbitControls(this.camera, handle);
    Object.assign(this.controls, { minDistance: 0.7, maxDistance: 5, maxPolarAngle: 1.5, keyRotateSpeed: 20 });
    this.controls.target.set(0, 0, HEIGHT / 2);
    this.controls.update();
    this.controls.listenToKeyEvents(handle);
    this.controls.addEventListener("change", onTurn);
    const sun = new DirectionalLight(0xffffff, 1.7);
    sun.position.set(-1, -0.6, 1.5);
    this.scene.add(this.ground, sun, new AmbientLight(0xffffff, 1.6));
  }

  /** Where values are maximised, the better ground stands higher. */
  shape(relief: Relief, isMaximised: boolean, isDark: boolean): void {
    const grid = Math.sqrt(relief.heights.length);
    const heights = relief.heights.map((height) => HEIGHT * ((isMaximised ? 1 - height : height) || 0));
    const cell = (share: number): number => clamp(Math.round(share * (grid - 1)), 0, grid - 1);
    this.heightAt = (across, up) => heights[cell(1 - up) * grid + cell(across)] ?? 0;
    const geometry = new PlaneGeometry(1, 1, grid - 1, grid - 1);
    const positions = geometry.getAttribute("position");
    for (const [vertex, height] of heights.entries()) positions.setZ(vertex, height);
    geometry.computeVertexNormals();

    const picture = Object.assign(document.createElement("canvas"), { width: TEXTURE_SIDE, height: TEXTURE_SIDE });
    const flat = new Projection({ left: 0, top: 0, side: TEXTURE_SIDE }, relief.view);
    drawGround(picture.getContext("2d") as CanvasRenderingContext2D, flat, relief, isDark);
    this.release();
    this.ground.geometry = geometry;
    this.ground.material.map = Object.assign(new CanvasTexture(picture), { colorSpace: SRGBColorSpace, anisotropy: 4 });
    this.ground.material.needsUpdate = true;
  }

  draw(size: Size, ratio: number, background: string): void {
    this.size = size;
    this.camera.aspect = size.width / size.height;
    this.camera.zoom = Math.min(1, this.camera.aspect / 1.1);
    this.camera.updateProjectionMatrix();
    this.renderer.setPixelRatio(ratio);
    this.renderer.setSize(size.width, size.height);
    this.renderer.setClearColor(background);
    this.renderer.render(this.scene, this.camera);
  }

  /** Where a point of the ground, given as shares of the view, is on screen. */
  project([across, up]: Point): Point {
    const { x, y } = new Vector3(across - 0.5, up - 0.5, this.heightAt(across, up) + 0.012).project(this.camera);
    return [((1 + x) * this.size.width) / 2, ((1 - y) * this.size.height) / 2];
  }

  dispose(): void {
    this.release();
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private release(): void {
    this.ground.geometry.dispose();
    this.ground.material.map?.dispose();
  }
}

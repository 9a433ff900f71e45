import type { Snapshot } from '../../protocol';
import { layOutMap, type MapOptions } from './layout';
import type { Scene } from './layout/scene';
import type { Memory } from './layout/sections';

/** Lays out scene after scene, handing each the memory of the last. A new run or size starts afresh. */
export class Director {
  private setting = '';
  private memory: Memory | null = null;

  layOut(runId: number, snapshot: Snapshot, options: MapOptions): Scene {
    const setting = [runId, options.width, options.height].join();
    const scene = layOutMap(snapshot, options, setting === this.setting ? this.memory : null);
    this.setting = setting;
    this.memory = scene.memory;
    return scene;
  }
}

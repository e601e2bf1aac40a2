import { run } from './tools.js';

/** What ffprobe finds as it decodes every frame of an FLV file. */
export interface Probe {
  readonly width?: number;
  readonly height?: number;
  readonly frames: readonly { readonly time: number; readonly isKey: boolean }[];
  /** The frames that the container marks as key frames. */
  readonly keyPackets: number;
  readonly complaints: string;
}

/** Decodes an FLV file. */
export const probe = (file: Uint8Array): Probe => {
  const entries = 'stream=width,height:packet=flags:frame=pts_time,pict_type';
  const command = `ffprobe -v error -protocol_whitelist file -f flv -of json -show_entries ${entries} in`;
  const { stdout, stderr } = run(command, file);
  const found: {
    streams: Pick<Probe, 'width' | 'height'>[];
    packets_and_frames: Record<string, string>[];
  } = JSON.parse(String(stdout));
  const items = found.packets_and_frames;
  return {
    ...found.streams[0],
    frames: items
      .filter(({ type }) => type === 'frame')
      .map((frame) => ({ time: Number(frame.pts_time), isKey: frame.pict_type === 'I' })),
    keyPackets: items.filter(({ flags }) => flags?.startsWith('K')).length,
    complaints: stderr.trim(),
  };
};

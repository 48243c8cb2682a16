// Refusing arguments of the wrong kind, before they become a TypeError or a silent failure on the device.
import { checkFields } from '../../base/arguments.js';

export function checkDevice(device: unknown): void {
  checkFields(device, ['createBuffer', 'queue'], 'a GPUDevice');
}

export function checkStream(stream: unknown): void {
  checkFields(stream, ['selection', 'position'], 'a stream from openStream');
}

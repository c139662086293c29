import type {
  Content,
  Document,
  Excerpt,
  Format,
  InvalidText,
  Probe,
  Sought,
} from '../../document/document.js';
import type { Steps } from '../../document/steps.js';
import type { Route } from '../../document/value.js';
import { checkText } from './check.js';
import { JsonClip } from './editing/clip.js';
import { asJson } from './editing/content.js';
import type { Version } from './editing/context.js';
import {
  clipAt,
  insertMember,
  removeMember,
  renameMember,
  reorderMembers,
  replaceValue,
} from './editing/edits.js';
import type { JsonValue } from './reading/json-value.js';
import { jsonProbe } from './reading/probes.js';
import { excerptOf } from './typed-text.js';

/** A JSON text behind the `Document` interface, which documents these methods. */
export class JsonDocument implements Document {
  constructor(
    readonly format: Format,
    private readonly version: Version,
  ) {}

  get root(): JsonValue {
    return this.version.isStream ? this.text : this.text.valueAt(0);
  }

  get text(): JsonValue {
    return this.version.text;
  }

  get original(): Buffer {
    return this.version.source.bytes;
  }

  get invalid(): readonly InvalidText[] {
    return this.version.source.invalid;
  }

  replace(route: Route, content: Content): JsonDocument {
    return this.next(replaceValue(this.version, route, asJson(content)));
  }

  insert(route: Route, index: number, content: Content, key?: string): JsonDocument {
    return this.next(insertMember(this.version, route, index, asJson(content), key));
  }

  remove(route: Route): JsonDocument {
    return this.next(removeMember(this.version, route));
  }

  rename(route: Route, key: string): JsonDocument {
    return this.next(renameMember(this.version, route, key));
  }

  *reorder(route: Route, from: number, order: readonly number[]): Steps<JsonDocument> {
    return this.next(yield* reorderMembers(this.version, route, from, order));
  }

  clip(route: Route): JsonClip {
    return clipAt(this.version, route);
  }

  excerpt(route: Route, maxBytes: number): Excerpt {
    return excerptOf(this.clip(route), maxBytes);
  }

  /** Every single change leaves valid JSON, so there is nothing to restore. */
  finishEdit(): JsonDocument {
    return this;
  }

  check(): Steps<void> {
    return checkText(this.text);
  }

  probe(sought: Sought): Probe | undefined {
    return jsonProbe(sought);
  }

  private next(version: Version): JsonDocument {
    return new JsonDocument(this.format, version);
  }
}

/**
 * An object's class and fields. The class's table names its instance variables. A parameter that a
 * method uses has a field too, but no name there: the method's closure holds that field's index,
 * under the parameter's name and type.
 */
import { GcEvent } from '../../machine/events';
import { NULL, Tag, fieldSlot, isInt, type Block } from '../../memory/value';
import type { Variable } from '../code/stack-layout';
import { methodsOfTable, tableOfNewObject } from '../heap/class-tables';
import type { HeapReader } from '../heap/reader';
import type { ClassRecord } from '../records';
import { shape, type Shape } from '../types/shape';
import type { Field, Type } from '../types/type';
import type { Vocabulary } from '../vocabulary';
import { codeAt } from './closures';

const OWN_FIELDS = ['methods', 'id'];
const NEW = /^new\s+([\w.']+)/;

export class Objects {
  private readonly fields = new Map<string, Field[]>();

  constructor(
    private readonly heap: HeapReader,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** `type` gives the arguments of a class that has type parameters. */
  shapeOf(object: Block, type: Type | null): Shape {
    const { memory, moment } = this.heap;
    const methods = this.methodsOf(object);
    const record = methods === NULL ? undefined : moment.classRecord(moment.idOf(methods));
    if (record?.sizeWords !== memory.sizeOf(object)) return shape('object');
    const key = `${methods} ${type?.id}`;
    if (!this.fields.has(key)) this.fields.set(key, this.fieldsOf(record, methods, type));
    return shape('object', { name: this.classOf(object, record), fields: this.fields.get(key) });
  }

  /** Null for what `object … end` made. */
  private classOf(object: Block, { maker }: ClassRecord): string | null {
    const { classes, locator } = this.vocabulary;
    const site = this.heap.moment.originOf(object)?.site ?? -1;
    // After `class b = a 1`, the code that makes a `b` is that of `a`.
    return (
      NEW.exec(locator.quote(site) ?? '')?.[1] ?? classes.sourceAt(maker)?.declared?.name ?? null
    );
  }

  private methodsOf(object: Block): Block {
    const { memory, moment, rt } = this.heap;
    const isNew = moment.event?.kind === GcEvent.Allocate && moment.event.a === object;
    const table = isNew ? tableOfNewObject(rt, object, (value) => moment.idOf(value)) : NULL;
    return table === NULL ? this.heap.childOf(object, object) : methodsOfTable(memory, table);
  }

  private fieldsOf(
    { maker, names, sizeWords }: ClassRecord,
    methods: Block,
    type: Type | null,
  ): Field[] {
    const { classes, declarations, types } = this.vocabulary;
    const source = classes.sourceAt(maker);
    const used = this.variablesUsedBy(methods);
    const isOwnType =
      type?.kind === 'named' && type.name.split('.').at(-1) === source?.declared?.name;
    return Array.from({ length: sizeWords }, (_, index): Field => {
      if (index < OWN_FIELDS.length) return { name: OWN_FIELDS[index], type: types.anything };
      const name = names.get(index);
      const variable = used.get(index);
      if (name === undefined)
        return { name: variable?.name ?? 'captured', type: variable?.type ?? types.anything };
      const declared = source?.declared?.variables.get(name);
      if (declared) return { name, type: types.instantiate(declared, isOwnType ? type.args : []) };
      const known =
        variable?.name === name
          ? variable.type
          : source && declarations.instanceVariable(source, name);
      return { name, type: known ?? types.anything };
    });
  }

  /** By field. */
  private variablesUsedBy(methods: Block): Map<number, Variable> {
    const { heap } = this;
    const { memory } = heap;
    const used = new Map<number, Variable>();
    for (let index = 0; index < memory.sizeOf(methods); index++) {
      const method = heap.childOf(methods, fieldSlot(methods, index));
      if (method === NULL || memory.tagOf(method) !== Tag.Closure) continue;
      const code = codeAt(memory, this.vocabulary.map, method);
      if (!code?.routine.unit.isUsers || code.isPartial) continue;
      for (const [field, variable] of code.routine.captured) {
        const isIndex =
          field > 0 && field < memory.sizeOf(method) && isInt(memory.field(method, field));
        if (isIndex && code.routine.unit.scope.isInstanceVariable(variable.stamp)) {
          used.set(memory.intField(method, field), variable);
        }
      }
    }
    return used;
  }
}

/** A typed array whose length is not known until the file ends. */
export class GrowingColumn<Values extends Uint16Array | Uint32Array> {
  private values: Values;
  private length = 0;

  constructor(private readonly type: new (length: number) => Values) {
    this.values = new type(1024);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new this.type(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  finish(): Values {
    return this.values.slice(0, this.length) as Values;
  }
}

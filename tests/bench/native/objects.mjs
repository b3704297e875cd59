class Vector {
  constructor({ x, y }) {
    this.x = x;
    this.y = y;
  }
  plus(other) {
    return new Vector({ x: this.x + other.x, y: this.y + other.y });
  }
}
class Body {
  constructor({ at, speed }) {
    this.steps = 0;
    this.at = at;
    this.speed = speed;
  }
  step() {
    this.at = this.at.plus(this.speed);
    this.steps++;
    return this;
  }
}
class Ball extends Body {
  step() {
    if (Math.abs(this.at.y) > 50) this.speed.y *= -1;
    return super.step();
  }
}
const bodies = [];
for (let i = 1; i <= 100; i++) {
  bodies.push(new (i % 2 ? Ball : Body)({ at: new Vector({ x: 0, y: 0 }), speed: new Vector({ x: i, y: i % 7 }) }));
}
for (let round = 0; round < 15_000; round++) for (const body of bodies) body.step();
console.log(`${bodies.reduce((sum, body) => sum + body.at.x + body.at.y + body.steps, 0)}`);

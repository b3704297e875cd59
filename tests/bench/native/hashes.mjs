const syllables = "ka to ri mu ne sa lo vi de pa zu ho".split(" ");
const [count, byLength, seen] = [new Map(), new Map(), new Map()];
const bump = (map, key) => map.set(key, (map.get(key) ?? 0) + 1);
let seed = 7;
for (let i = 1; i <= 1_400_000; i++) {
  seed = (seed * 16807) % 2147483647;
  const word = syllables[seed % 12] + syllables[(seed >> 4) % 12] + syllables[(seed >> 8) % 12] + ((seed >> 12) % 40);
  bump(count, word);
  if (!byLength.has(word.length)) byLength.set(word.length, new Map());
  bump(byLength.get(word.length), word.slice(0, 2));
  if (!seen.has(seed % 200_003)) seen.set(seed % 200_003, i);
}
let singles = 0;
for (const n of count.values()) if (n < 8) singles++;
for (const key of [...seen.keys()]) if (key % 3) seen.delete(key);
console.log(`${count.size} ${singles} ${byLength.get(8).get("ka")} ${seen.size}`);

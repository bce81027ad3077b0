import { GetMapping, int, pathVariable, RestController } from 'tspages/mvc';

/** Overlapping patterns. The less specific one comes first, so that the order of declaration cannot be what decides. */
@RestController('/paths')
export class PathController {
  @GetMapping('')
  index() {
    return 'index';
  }

  @GetMapping('/pets/**')
  anyPet() {
    return 'pets/**';
  }

  @GetMapping('/pets/{name}', pathVariable('name'))
  pet(name: string) {
    return `pet name=${name}`;
  }

  @GetMapping('/pets/new')
  newPet() {
    return 'new pet';
  }

  @GetMapping('/pets/{name}/{part}', pathVariable('part'), pathVariable('name'))
  petPart(part: string, name: string) {
    return `pet name=${name} part=${part}`;
  }

  @GetMapping('/pets/{name}/visits', pathVariable('name'))
  visits(name: string) {
    return `visits name=${name}`;
  }

  @GetMapping('/pets/archive/old/**')
  archive() {
    return 'pets/archive/old/**';
  }

  @GetMapping('/codes/{digits:\\d{3}}', pathVariable('digits'))
  digits(digits: string) {
    return `digits=${digits}`;
  }

  @GetMapping('/codes/{letters:[a-z]+}', pathVariable('letters'))
  letters(letters: string) {
    return `letters=${letters}`;
  }

  @GetMapping('/files/{name:[a-z-]+}-{version:\\d+\\.\\d+}.zip', pathVariable('name'), pathVariable('version'))
  release(name: string, version: string) {
    return `name=${name} version=${version}`;
  }

  @GetMapping('/star/*/end')
  star() {
    return 'star/*/end';
  }

  @GetMapping('/images/*.png')
  image() {
    return 'images/*.png';
  }

  @GetMapping('/t?st')
  oneCharacter() {
    return 't?st';
  }

  @GetMapping('/ids/{id}', pathVariable('id', int))
  id(id: number) {
    return `next=${id + 1}`;
  }

  @GetMapping({ path: ['/optional', '/optional/{id}'] }, pathVariable('id', int, { required: false }))
  optional(id: number | undefined) {
    return `id=${id ?? null}`;
  }

  @GetMapping('/v1.0/café')
  literal() {
    return 'literal';
  }
}

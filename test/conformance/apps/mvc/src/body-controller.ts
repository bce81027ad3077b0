import type { Part } from 'tspages';
import { PostMapping, requestBody, requestPart, RestController } from 'tspages/mvc';
import { petSchema, type Pet } from './schemas.ts';

@RestController('/bodies')
export class BodyController {
  @PostMapping('/any', requestBody())
  any(value: unknown) {
    return { value };
  }

  @PostMapping('/pet', requestBody(petSchema))
  pet(pet: Pet) {
    return pet;
  }

  @PostMapping('/part', requestPart('doc'))
  part(doc: Part) {
    return `fileName=${doc.getSubmittedFileName()} size=${doc.getSize()}`;
  }
}
